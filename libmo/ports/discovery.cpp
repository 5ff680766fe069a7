#include "libmo/ports/discovery.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/ports/port.hpp"

#include <map>
#include <set>

namespace mo::ports {

Names ports_present(const std::string& port) {
    return Port(port).kind() == PortKind::device ? serial_ports_matching(port) : Names{port};
}

Names distinct_ports(const Names& named, Observer& observer) {
    if (std::set(named.begin(), named.end()).size() != named.size()) {
        throw Error(Failure::usage, "a port is named twice",
                    "emulated displays differ by their files: emu:MODEL,state=FILE");
    }
    Names ports;
    std::map<std::string, std::string> first_names;
    for (const std::string& pattern : named) {
        const Names present = ports_present(pattern);
        // One that is absent may be waited for, or else fails as a display.
        for (const std::string& port : present.empty() ? Names{pattern} : present) {
            if (const auto [first, is_new] = first_names.emplace(resolved_name(port), port); is_new) {
                ports.push_back(port);
            } else {
                observer.warning(port + " is " + first->second + " again, and is taken once");
            }
        }
    }
    return ports;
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
        ports.emplace_back(std::string(emulator_host::emulator_scheme) + newest_unit().name());
    }
    throw Error(Failure::usage, "which port? None was given, and " + problem,
                advice::give_one_of_ports(join(ports, advice::between_ports())));
}

Names all_display_ports() {
    Names ports = display_ports();
    if (ports.empty()) {
        throw PortUnavailable(Obstacle::absent, "no such port: none has a Matrix Orbital USB id",
                              advice::name_a_port());
    }
    return ports;
}

Names chosen_ports(const Names& named, Observer& observer) {
    return named.empty() ? Names{only_display_port()} : distinct_ports(named, observer);
}

Names ports_to_watch(const Names& patterns) {
    Names present = patterns.empty() ? display_ports() : Names{};
    for (const std::string& pattern : patterns) {
        std::ranges::move(ports_present(pattern), std::back_inserter(present));
    }
    return present;
}

} // namespace mo::ports
