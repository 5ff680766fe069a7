#include "libmo/link/serialport_link.hpp"

#include "libmo/link/port_error.hpp"

namespace mo {
namespace {

// To libserialport, 0 means to wait for ever.
unsigned in_milliseconds(Duration wait) {
    return static_cast<unsigned>(std::max<std::int64_t>(1, wait / 1ms));
}

} // namespace

void SerialportLink::Closer::operator()(sp_port* port) const {
    sp_close(port);
    sp_free_port(port);
}

SerialportLink::SerialportLink(const std::string& name, const std::string& device, Baud baud)
    : Link(name, serial_line, baud) {
    sp_port* found = nullptr;
    if (sp_get_port_by_name(device.c_str(), &found) != SP_OK) {
        cannot_open(name, std::errc::inappropriate_io_control_operation);
    }
    port_.reset(found);
    if (sp_open(found, SP_MODE_READ_WRITE) != SP_OK) {
        port_refuses(name, sp_last_error_code());
    }
}

void SerialportLink::configure() {
    if (sp_set_bits(port(), 8) != SP_OK || sp_set_parity(port(), SP_PARITY_NONE) != SP_OK ||
        sp_set_stopbits(port(), 1) != SP_OK || sp_set_flowcontrol(port(), SP_FLOWCONTROL_NONE) != SP_OK) {
        port_refuses(name(), sp_last_error_code());
    }
    set_baud(baud());
    sp_flush(port(), SP_BUF_BOTH);
}

std::size_t SerialportLink::send(ByteView bytes, Duration wait) {
    return checked(sp_blocking_write(port(), bytes.data(), bytes.size(), in_milliseconds(wait)));
}

// Only what has arrived is read. A read that waits would not report a hang-up, and on Windows would depend on
// how the driver treats timeouts.
Bytes SerialportLink::receive(std::size_t most, Duration wait) {
    await_input(wait);
    Bytes bytes(std::min(most, waiting()));
    if (!bytes.empty()) {
        bytes.resize(checked(sp_blocking_read(port(), bytes.data(), bytes.size(), in_milliseconds(wait))));
    }
    return bytes;
}

std::size_t SerialportLink::waiting() {
    return checked(sp_input_waiting(port()));
}

std::size_t SerialportLink::checked(int count) {
    if (count < 0) {
        went_away();
    }
    return count;
}

std::optional<Baud> SerialportLink::apply_baud(Baud baud) {
    sp_port_config* config = nullptr;
    if (sp_set_baudrate(port(), baud.value) != SP_OK || sp_new_config(&config) != SP_OK) {
        return std::nullopt;
    }
    // A driver that cannot make a baud rate takes another without complaint.
    Baud taken{0};
    const bool known = sp_get_config(port(), config) == SP_OK &&
                       sp_get_config_baudrate(config, &taken.value) == SP_OK && taken.value > 0;
    sp_free_config(config);
    return known ? taken : baud;
}

} // namespace mo
