#include "libmo/device/port.hpp"

#include "libmo/base/error.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/network_link.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/rig/emulator_link.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

std::optional<std::string_view> after(std::string_view scheme, std::string_view port) {
    return port.starts_with(scheme) ? std::optional(port.substr(scheme.size())) : std::nullopt;
}

std::unique_ptr<Link> open_bus(std::string_view where) {
    const std::size_t at = where.rfind('@');
    const I2cAddress address =
        at == std::string_view::npos
            ? I2cAddress{}
            : I2cAddress{parse_number_in(where.substr(at + 1), 2, 0xFE, "an I2C address")};
    if (address.value % 2 != 0) {
        throw Error(Failure::usage, fmt::format("0x{:02X} is not an 8-bit write address", address.value),
                    "give the even address of the manuals: twice the one that i2cdetect shows");
    }
    return open_i2c(std::string(where.substr(0, at)), address);
}

} // namespace

std::unique_ptr<Link> open_port(const std::string& port, Baud rate) {
    if (port.starts_with(rig::emulator_scheme)) {
        return std::make_unique<rig::EmulatorLink>(rig::parse_emulator_port(port), rate);
    }
    if (const auto server = after("tcp://", port)) {
        return open_tcp(parse_endpoint(*server), rate);
    }
    if (const auto server = after("rfc2217://", port)) {
        return open_rfc2217(parse_endpoint(*server), rate);
    }
    if (const auto where = after("i2c:", port)) {
        return open_bus(*where);
    }
    return open_serial(port, rate);
}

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
