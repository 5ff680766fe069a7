#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/port_error.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <cerrno>

namespace mo {
namespace {

// A unit needs this long to have its reply ready.
constexpr Duration reply_delay = 3ms;
constexpr Duration retry_delay = 1ms;
// At 100 kHz, with the address before every byte, the bus is about as fast as this line.
constexpr Baud bus_pace{50000};

[[noreturn]] void cannot_open_bus(const std::string& bus, int reason) {
    if (reason == ENOENT) {
        throw PortUnavailable(
            Obstacle::absent, "no such port: " + bus,
            "load the driver with `sudo modprobe i2c-dev`; `ls /dev/i2c-*` then lists the buses");
    }
    if (reason == EACCES || reason == EPERM) {
        throw Error(Failure::port, "no permission to use the port: " + bus,
                    "join the group that owns it (sudo usermod -aG i2c $USER) and log in again");
    }
    if (reason == ENOTTY) {
        throw Error(Failure::port, "not a port of that kind: " + bus, "`ls /dev/i2c-*` lists the buses");
    }
    cannot_open(bus, {reason, std::generic_category()});
}

class I2cLink final : public Link {
public:
    I2cLink(const std::string& bus, I2cAddress address)
        : Link(fmt::format("i2c:{}@0x{:02X}", bus, address.value), Medium::i2c, bus_pace),
          bus_(stream_from(open(bus.c_str(), O_RDWR | O_CLOEXEC))),
          address_(static_cast<std::uint16_t>(address.value >> 1)) {
        if (!bus_.is_open() ||
            ioctl(descriptor_of(bus_), I2C_SLAVE, static_cast<unsigned long>(address_)) != 0) {
            if (errno == EBUSY) {
                throw PortUnavailable(Obstacle::held_by_another_program,
                                      "the port is in use: a driver of the kernel holds " + name(),
                                      "check the address; `i2cdetect` shows UU where a driver is bound");
            }
            cannot_open_bus(bus, errno);
        }
        // One byte of the bus's file is locked for each address, so that units on one bus can be used at
        // once.
        flock range{.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address_, .l_len = 1};
        if (fcntl(descriptor_of(bus_), F_OFD_SETLK, &range) != 0) {
            if (errno == EAGAIN || errno == EACCES) {
                held_by_mo(name());
            }
            cannot_open(name(), {errno, std::generic_category()});
        }
        unsigned long abilities = 0;
        smbus_only_ =
            ioctl(descriptor_of(bus_), I2C_FUNCS, &abilities) == 0 && (abilities & I2C_FUNC_I2C) == 0;
    }

    [[nodiscard]] std::optional<int> bus_address() const override { return address_ << 1; }

private:
    enum class Delivery { done, not_begun, unknown };

    // Linux does not say how much of a refused message was taken, so only one-byte messages can be retried
    // safely.
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        Byte byte = bytes[0];
        const Delivery delivery = exchange(I2C_SMBUS_WRITE, {&byte, 1});
        if (delivery == Delivery::unknown) {
            throw Error(
                Failure::refused,
                fmt::format("the I2C bus failed: {}. A byte may or may not have reached {}",
                            system_message(errno), name()),
                "check the wiring and the pull-ups, or lower the bus's clock; then repeat the command");
        }
        return delivery == Delivery::done ? 1 : 0;
    }

    // A byte that is lost here is missed by whoever waits for it.
    Bytes receive(std::size_t most, Duration /*wait*/) override {
        sleep(reply_delay);
        Bytes bytes(std::min(most, smbus_only_ ? 1 : i2c_reply_buffer));
        return exchange(I2C_SMBUS_READ, bytes) == Delivery::done ? bytes : Bytes{};
    }

    Delivery exchange(Byte direction, std::span<Byte> bytes) {
        if ((smbus_only_ ? by_smbus(direction, bytes[0]) : by_i2c(direction, bytes)) >= 0) {
            return Delivery::done;
        }
        switch (errno) {
        case ENXIO: // Drivers differ in their code for a missing acknowledgement.
        case EREMOTEIO:
        case EAGAIN: // Another master has the bus.
        case EBUSY: sleep(retry_delay); return Delivery::not_begun;
        case EOPNOTSUPP:
            if (std::exchange(smbus_only_, true)) {
                throw Error(Failure::port, "the adapter cannot send single bytes: " + name(),
                            "use another bus");
            }
            return Delivery::not_begun;
        case ENODEV:
        case ESHUTDOWN: went_away();
        default: return Delivery::unknown;
        }
    }

    int by_i2c(Byte direction, std::span<Byte> bytes) {
        i2c_msg message{address_, static_cast<std::uint16_t>(direction == I2C_SMBUS_READ ? I2C_M_RD : 0),
                        static_cast<std::uint16_t>(bytes.size()), bytes.data()};
        i2c_rdwr_ioctl_data messages{&message, 1};
        return ioctl(descriptor_of(bus_), I2C_RDWR, &messages);
    }

    // SMBus's Send Byte and Receive Byte are one-byte I2C messages on the wire.
    int by_smbus(Byte direction, Byte& byte) {
        i2c_smbus_data data{};
        i2c_smbus_ioctl_data request{direction, byte, I2C_SMBUS_BYTE, &data};
        const int result = ioctl(descriptor_of(bus_), I2C_SMBUS, &request);
        byte = data.byte;
        return result;
    }

    Stream bus_;
    std::uint16_t address_;
    bool smbus_only_ = false;
};

} // namespace

std::unique_ptr<Link> open_i2c(const std::string& bus, I2cAddress address) {
    return std::make_unique<I2cLink>(bus, address);
}

} // namespace mo
