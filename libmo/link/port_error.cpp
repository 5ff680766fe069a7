#include "libmo/link/port_error.hpp"

#include "libmo/base/advice.hpp"

#include <fmt/format.h>

namespace mo {

void cannot_open(const std::string& port, std::error_code cause) {
    using enum std::errc;
    if (cause == no_such_file_or_directory || cause == no_such_device || cause == no_such_device_or_address) {
        throw PortUnavailable(Obstacle::absent, "no such port: " + port,
                              "check the cable; `mo ports` lists the ports that exist");
    }
    if (cause == permission_denied || cause == operation_not_permitted) {
        throw Error(
            reason::no_permission, "no permission to use the port: " + port,
            "join the group that owns it (sudo usermod -aG dialout $USER) and log in again, or install "
            "mo's udev rule");
    }
    if (cause == device_or_resource_busy) {
        throw PortUnavailable(
            Obstacle::held_by_another_program, "the port is in use: another program holds " + port,
            "close that program, which is often a terminal, LCDd or ModemManager; or " + advice::wait());
    }
    if (cause == inappropriate_io_control_operation || cause == is_a_directory) {
        throw Error(Failure::port, "not a port of that kind: " + port, "`mo ports` lists the serial ports");
    }
    throw Error(Failure::port, fmt::format("cannot open {}: {}", port, cause.message()),
                "unplug the adapter and plug it in again");
}

void held_by_mo(const std::string& port) {
    throw PortUnavailable(Obstacle::held_by_mo, "the port is in use: another mo holds " + port,
                          advice::wait_for_mo());
}

} // namespace mo
