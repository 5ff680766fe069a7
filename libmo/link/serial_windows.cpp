#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/link/serialport_link.hpp"

#include <windows.h>

#include <algorithm>
#include <cctype>

namespace mo {
namespace {

constexpr std::string_view device_prefix = R"(\\.\)";

class ComLink final : public SerialportLink {
public:
    ComLink(const std::string& name, const std::string& device, Baud rate)
        : SerialportLink(name, device, rate) {
        configure();
    }

private:
    void await_input(Duration wait) override {
        for (const Instant end = now() + wait; waiting() == 0 && now() < end;) {
            Sleep(1);
        }
    }
};

bool matches(std::string_view pattern, std::string_view name) {
    if (pattern.starts_with('*')) {
        return matches(pattern.substr(1), name) || (!name.empty() && matches(pattern, name.substr(1)));
    }
    return pattern.empty() || name.empty()
               ? pattern == name
               : (pattern[0] == '?' || pattern[0] == name[0]) && matches(pattern.substr(1), name.substr(1));
}

} // namespace

Names serial_ports_matching(const std::string& pattern) {
    const std::string wanted =
        lower_case(pattern.substr(pattern.starts_with(device_prefix) ? device_prefix.size() : 0));
    Names ports;
    for (const PortInfo& port : list_ports()) {
        if (matches(wanted, lower_case(port.name))) {
            ports.push_back(port.name);
        }
    }
    return ports;
}

// Windows lets one program at a time open a port, so no lock is needed, and "access denied" means that it is
// in use.
std::unique_ptr<Link> open_serial(const std::string& port, Baud rate) {
    // libserialport adds the prefix that COM10 and above need.
    std::string device = port.starts_with(device_prefix) ? port.substr(device_prefix.size()) : port;
    std::ranges::transform(device, device.begin(),
                           [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
    const HANDLE trial = CreateFileA((std::string(device_prefix) + device).c_str(),
                                     GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING, 0, nullptr);
    if (trial == INVALID_HANDLE_VALUE) {
        cannot_open(port, GetLastError() == ERROR_ACCESS_DENIED ? std::errc::device_or_resource_busy
                                                                : std::errc::no_such_device);
    }
    CloseHandle(trial);
    return std::make_unique<ComLink>(port, device, rate);
}

} // namespace mo
