#include "libmo/base/files.hpp"
#include "libmo/base/wide_windows.hpp"
#include "libmo/base/wildcards_windows.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/link/serialport_link.hpp"

#include <windows.h>

#include <algorithm>
#include <thread>

namespace mo {
namespace {

constexpr std::string_view device_prefix = R"(\\.\)";

class ComLink final : public SerialportLink {
public:
    ComLink(const std::string& name, const std::string& device, Baud baud)
        : SerialportLink(name, device, baud) {
        configure();
    }

    // A write ends when an adapter has taken the bytes, and closing the port may throw away those that it
    // holds.
    ~ComLink() override { std::this_thread::sleep_for(lost() ? 0s : time_to_drain()); }

private:
    // Windows cancels a write that outlasts its timeout, and may then count none of the bytes that did leave.
    // So the timeout covers all that the line has yet to carry, and the rest of a short write is never sent.
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        if (SerialportLink::send(bytes, std::max(time_to_drain(), Duration{}) + write_timeout) <
            bytes.size()) {
            stopped_taking_data();
        }
        return bytes.size();
    }

    void await_input(Duration wait) override {
        for (const Instant end = now() + wait; waiting() == 0 && now() < end;) {
            Sleep(1);
        }
    }
};

// After the prefix, a path would open a file or a whole disk.
bool is_device_name(std::string_view name) {
    return !name.empty() && name.find_first_of(R"(\/:. )") == std::string_view::npos;
}

} // namespace

void port_refuses(const std::string& port, int code) {
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_DEVICE_NOT_CONNECTED: cannot_open(port, std::errc::no_such_device);
    // Any account may open a serial port, but only one program at a time.
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
    case ERROR_BUSY: cannot_open(port, std::errc::device_or_resource_busy);
    case ERROR_INVALID_FUNCTION:
    case ERROR_INVALID_HANDLE:
    case ERROR_NOT_SUPPORTED: cannot_open(port, std::errc::inappropriate_io_control_operation);
    default: cannot_open(port, windows_error(code));
    }
}

std::string resolved_name(const std::string& port) {
    std::string name = port.substr(port.starts_with(device_prefix) ? device_prefix.size() : 0);
    name.resize(name.size() - (name.ends_with(':') ? 1 : 0));
    return is_device_name(name) ? upper_case(name) : port;
}

Names serial_ports_matching(const std::string& pattern) {
    const std::string wanted = lower_case(resolved_name(pattern));
    Names ports;
    for (const PortInfo& port : list_ports()) {
        if (fits_pattern(lower_case(port.name), wanted)) {
            ports.push_back(port.name);
        }
    }
    return ports;
}

// Windows lets one program at a time open a port, so no lock is needed. libserialport loses the reason for
// some failures, so the port is tried first.
std::unique_ptr<Link> open_serial(const std::string& port, Baud baud) {
    // libserialport adds the prefix that COM10 and above need.
    const std::string device = resolved_name(port);
    if (!is_device_name(device)) {
        std::error_code absent;
        port_refuses(port, std::filesystem::exists(to_path(port), absent) ? ERROR_INVALID_FUNCTION
                                                                          : ERROR_FILE_NOT_FOUND);
    }
    HANDLE trial = CreateFileA((std::string(device_prefix) + device).c_str(), GENERIC_READ | GENERIC_WRITE, 0,
                               nullptr, OPEN_EXISTING, 0, nullptr);
    if (trial == INVALID_HANDLE_VALUE) {
        port_refuses(port, static_cast<int>(GetLastError()));
    }
    DCB settings{.DCBlength = sizeof settings};
    const DWORD failure = GetCommState(trial, &settings) != 0 ? ERROR_SUCCESS : GetLastError();
    CloseHandle(trial);
    if (failure != ERROR_SUCCESS) {
        port_refuses(port, static_cast<int>(failure));
    }
    return std::make_unique<ComLink>(port, device, baud);
}

} // namespace mo
