#include "libmo/ports/open_port.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/port_cache.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/network_link.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

#include <thread>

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

// Long enough for the commands of a parallel make, or of cron, to take turns.
constexpr Duration usual_turn = 5s;

// Not every port has a lock that shows who holds it, and a device server may drop one client for the next.
OpenFile take_turn(const std::string& port) {
    OpenFile turn;
    try {
        const Path folder = state_folder() / "turns";
        make_folder(folder);
        turn = open_file(folder / short_digest(to_bytes(resolved_name(port))), "ab");
    } catch (const Error&) {
        return turn;
    }
    if (turn && try_lock(turn.get()) == Locking::held_by_another) {
        held_by_mo(port);
    }
    return turn;
}

std::unique_ptr<Link> open_link(const std::string& port, Baud rate, std::optional<Duration> reply_timeout) {
    if (const auto server = after("tcp://", port)) {
        return open_tcp(parse_endpoint(*server), rate);
    }
    if (const auto server = after("rfc2217://", port)) {
        return open_rfc2217(parse_endpoint(*server), rate, reply_timeout);
    }
    if (const auto where = after("i2c:", port)) {
        return open_bus(*where);
    }
    return open_serial(port, rate);
}

OpenPort open_at_once(const std::string& port, const Connection& connection, Observer& observer) {
    const Baud rate = connection.hints.baud.value_or(factory_baud);
    if (!is_emulator_port(port)) {
        return {take_turn(port), open_link(port, rate, connection.reply_timeout)};
    }
    emulator_host::EmulatorPort emulator = emulator_host::parse_emulator_port(port);
    emulator.unit.patience = connection.wait.value_or(usual_turn);
    emulator.unit.rom = emulator.unit.rom ? emulator.unit.rom : connection.hints.rom;
    auto link = std::make_unique<emulator_host::EmulatorLink>(emulator, rate, observer);
    if (link->is_new()) {
        PortCache(*link).clear();
    }
    const emulator::Unit* unit = &link->unit();
    return {.link = std::move(link), .emulated = unit};
}

OpenPort open_and_use(const Connection& connection, Observer& observer,
                      const std::function<void(OpenPort&)>& use) {
    // No display is then worth waiting for, and not a mistake in the command.
    if (connection.port.empty() && connection.wait > 0s) {
        all_display_ports();
    }
    const std::string port = connection.port.empty() ? only_display_port() : connection.port;
    OpenPort opened = open_at_once(port, connection, observer);
    opened.link->report_waits_to(observer);
    if (connection.reply_timeout) {
        opened.link->set_reply_timeout(*connection.reply_timeout);
    }
    if (connection.trace) {
        opened.link->trace_to(std::make_unique<Trace>(connection.trace));
    }
    try {
        use(opened);
    } catch (const Error& error) {
        if (opened.link->lost() && error.failure() == Failure::refused && opened.link->is_network()) {
            server_hung_up(opened.link->name());
        }
        throw;
    }
    return opened;
}

} // namespace

OpenPort open_port(const Connection& connection, Observer& observer,
                   const std::function<void(OpenPort&)>& use) {
    const Instant start = std::chrono::steady_clock::now();
    LongWait wait(observer, connection.port.empty() ? "a display's port"
                                                    : connection.port + ", which is busy or absent");
    while (true) {
        try {
            return open_and_use(connection, observer, use);
        } catch (const PortUnavailable& error) {
            const Duration waited = std::chrono::steady_clock::now() - start;
            if (waited >=
                connection.wait.value_or(error.obstacle == Obstacle::held_by_mo ? usual_turn : 0s)) {
                throw;
            }
            wait.has_lasted(waited);
            std::this_thread::sleep_for(error.obstacle == Obstacle::held_by_mo ? 10ms : 200ms);
            throw_if_interrupted();
        }
    }
}

std::optional<Path> file_behind(const std::string& port) {
    if (is_emulator_port(port)) {
        return emulator_host::parse_emulator_port(port).unit.state_file;
    }
    if (const auto where = after("i2c:", port)) {
        return to_path(where->substr(0, where->rfind('@')));
    }
    return !port.empty() && can_be_plugged_in(port) ? std::optional(to_path(port)) : std::nullopt;
}

} // namespace mo
