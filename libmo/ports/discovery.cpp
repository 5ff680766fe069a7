#include "libmo/ports/discovery.hpp"

#include "libmo/link/ports.hpp"
#include "libmo/rig/emulator_link.hpp"

namespace mo {

bool can_be_plugged_in(std::string_view port) {
    return port.find("://") == std::string_view::npos && !port.starts_with(rig::emulator_scheme);
}

Names display_ports() {
    Names names;
    for (const PortInfo& port : list_ports()) {
        if (port.has_matrix_orbital_id()) {
            names.push_back(port.name);
        }
    }
    return names;
}

std::string only_display_port() {
    Names ports = display_ports();
    if (ports.size() == 1) {
        return ports.front();
    }
    const std::string problem =
        ports.empty() ? "no port has a Matrix Orbital USB id" : "several ports have a Matrix Orbital USB id";
    if (ports.empty()) {
        for (const PortInfo& port : list_ports()) {
            ports.push_back(port.name);
        }
        ports.emplace_back(std::string(rig::emulator_scheme) + newest_unit().name());
    }
    throw Error(Failure::usage, "which port? None was given, and " + problem,
                "add one of:  -p " + join(ports, "  -p "));
}

} // namespace mo
