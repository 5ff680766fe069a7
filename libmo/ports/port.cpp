#include "libmo/ports/port.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/network_link.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/state/display_cache.hpp"
#include "libmo/state/folder.hpp"
#include "libmo/state/port_cache.hpp"

#include <fmt/format.h>

namespace mo::ports {
namespace {

struct Opening {
    const ConnectOptions& options;
    Observer& observer;
    Baud baud = options.hints.baud.value_or(factory_baud);
};

OpenPort open_bus(std::string_view where, const Opening& /*opening*/) {
    const std::size_t at = where.rfind('@');
    const I2cAddress address =
        at == std::string_view::npos
            ? I2cAddress{}
            : I2cAddress{parse_number_in(where.substr(at + 1), 2, 0xFE, "an I2C address")};
    if (address.value % 2 != 0) {
        throw Error(Failure::usage, fmt::format("0x{:02X} is not an 8-bit write address", address.value),
                    "give the even address of the manuals: twice the one that i2cdetect shows");
    }
    return {.link = open_i2c(std::string(where.substr(0, at)), address)};
}

OpenPort open_emulator(std::string_view address, const Opening& opening) {
    emulator_host::EmulatorPort emulator = emulator_host::parse_emulator_port(address);
    emulator.unit.timeout = opening.options.wait.value_or(usual_port_wait);
    emulator.unit.rom = emulator.unit.rom ? emulator.unit.rom : opening.options.hints.rom;
    auto link = std::make_unique<emulator_host::EmulatorLink>(emulator, opening.baud, opening.observer);
    const emulator::Unit* emulated = &link->unit();
    if (link->is_new()) {
        state::PortCache(*link).clear();
        state::forget_display_cache(link->name(), emulated->identity());
    }
    return {.link = std::move(link), .emulated = emulated};
}

// Not every port has a lock that shows who holds it, and a device server may drop one client for the next.
OpenFile lock_port(const std::string& port) {
    OpenFile lock;
    try {
        lock = open_file(make_state_folder(state::StatePart::port_locks) /
                             short_digest(to_bytes(resolved_name(port))),
                         "ab");
    } catch (const Error&) {
        return lock;
    }
    if (lock && try_lock(lock.get()) == Locking::held_by_another) {
        held_by_mo(port);
    }
    return lock;
}

/// The functions get what follows the prefix.
struct Scheme {
    std::string_view prefix;
    PortKind kind;
    LinkTraits traits;
    OpenPort (*open)(std::string_view address, const Opening& opening);
    std::optional<Path> (*file)(std::string_view address) = nullptr;
};

constexpr std::array schemes{
    Scheme{
        emulator_host::emulator_scheme, PortKind::emulator, serial_line, open_emulator,
        [](std::string_view address) { return emulator_host::parse_emulator_port(address).unit.state_file; }},
    Scheme{"tcp://", PortKind::server, fixed_baud_line,
           [](std::string_view address, const Opening& opening) {
               return OpenPort{.link = open_tcp(parse_endpoint(address), opening.baud)};
           }},
    Scheme{"rfc2217://", PortKind::server, serial_line,
           [](std::string_view address, const Opening& opening) {
               return OpenPort{.link = open_rfc2217(parse_endpoint(address), opening.baud,
                                                    opening.options.reply_timeout)};
           }},
    Scheme{"i2c:", PortKind::bus, i2c_bus, open_bus,
           [](std::string_view address) {
               return std::optional(to_path(address.substr(0, address.rfind('@'))));
           }},
    // Last, since every name starts with an empty prefix.
    Scheme{"", PortKind::device, serial_line,
           [](std::string_view address, const Opening& opening) {
               return OpenPort{.link = open_serial(std::string(address), opening.baud)};
           },
           [](std::string_view address) {
               return address.empty() ? std::nullopt : std::optional(to_path(address));
           }},
};

} // namespace

Port::Port(std::string name) : name_(std::move(name)) {
    while (!name_.starts_with(schemes.at(scheme_).prefix)) {
        ++scheme_;
    }
}

PortKind Port::kind() const {
    return schemes.at(scheme_).kind;
}

const LinkTraits& Port::traits() const {
    return schemes.at(scheme_).traits;
}

std::optional<Path> Port::file() const {
    return schemes.at(scheme_).file == nullptr
               ? std::nullopt
               : schemes.at(scheme_).file(name_.substr(schemes.at(scheme_).prefix.size()));
}

OpenPort Port::open(const ConnectOptions& options, Observer& observer) const {
    // An emulator locks its state file instead.
    OpenFile lock = kind() == PortKind::emulator ? OpenFile{} : lock_port(name_);
    OpenPort opened =
        schemes.at(scheme_).open(name_.substr(schemes.at(scheme_).prefix.size()), {options, observer});
    opened.lock = std::move(lock);
    return opened;
}

} // namespace mo::ports
