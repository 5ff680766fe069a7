#include "libmo/link/port_error.hpp"

#include <fmt/format.h>

namespace mo {

Error port_error(const std::string& port, std::error_code reason) {
    using enum std::errc;
    if (reason == no_such_file_or_directory || reason == no_such_device ||
        reason == no_such_device_or_address) {
        return {Failure::port, "no such port: " + port,
                "check the cable; `mo ports` lists the ports that exist"};
    }
    if (reason == permission_denied || reason == operation_not_permitted) {
        return {Failure::port, "no permission to use the port: " + port,
                "join the group that owns it (sudo usermod -aG dialout $USER) and log in again, or install "
                "mo's udev rule"};
    }
    if (reason == device_or_resource_busy) {
        return {Failure::port, "the port is in use: another program holds " + port,
                "close that program; it is often a terminal, LCDd or ModemManager"};
    }
    if (reason == inappropriate_io_control_operation || reason == is_a_directory) {
        return {Failure::port, "not a port of that kind: " + port, "`mo ports` lists the serial ports"};
    }
    return {Failure::port, fmt::format("cannot open {}: {}", port, reason.message()),
            "unplug the adapter and plug it in again"};
}

} // namespace mo
