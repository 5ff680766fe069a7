#include "libmo/ports/open_port.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/emulator_host/emulator_link.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/network_link.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/ports/discovery.hpp"
#include "libmo/state/port_cache.hpp"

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

std::unique_ptr<Link> open_link(const std::string& port, Baud baud, std::optional<Duration> reply_timeout) {
    if (const auto server = after("tcp://", port)) {
        return open_tcp(parse_endpoint(*server), baud);
    }
    if (const auto server = after("rfc2217://", port)) {
        return open_rfc2217(parse_endpoint(*server), baud, reply_timeout);
    }
    if (const auto where = after("i2c:", port)) {
        return open_bus(*where);
    }
    return open_serial(port, baud);
}

OpenPort open_at_once(const std::string& port, const ConnectOptions& connect_options, Observer& observer) {
    const Baud baud = connect_options.hints.baud.value_or(factory_baud);
    if (!is_emulator_port(port)) {
        return {take_turn(port), open_link(port, baud, connect_options.reply_timeout)};
    }
    emulator_host::EmulatorPort emulator = emulator_host::parse_emulator_port(port);
    emulator.unit.timeout = connect_options.wait.value_or(usual_turn);
    emulator.unit.rom = emulator.unit.rom ? emulator.unit.rom : connect_options.hints.rom;
    auto link = std::make_unique<emulator_host::EmulatorLink>(emulator, baud, observer);
    if (link->is_new()) {
        PortCache(*link).clear();
    }
    const emulator::Unit* unit = &link->unit();
    return {.link = std::move(link), .emulated = unit};
}

OpenPort open_and_use(const ConnectOptions& connect_options, Observer& observer,
                      const std::function<void(OpenPort&)>& use) {
    // No display is then worth waiting for, and not a mistake in the command.
    if (connect_options.port.empty() && connect_options.wait > 0s) {
        all_display_ports();
    }
    const std::string port = connect_options.port.empty() ? only_display_port() : connect_options.port;
    OpenPort opened = open_at_once(port, connect_options, observer);
    opened.link->report_waits_to(observer);
    if (connect_options.reply_timeout) {
        opened.link->set_reply_timeout(*connect_options.reply_timeout);
    }
    if (connect_options.trace) {
        opened.link->trace_to(std::make_unique<Trace>(connect_options.trace));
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

OpenPort open_port(const ConnectOptions& connect_options, Observer& observer,
                   const std::function<void(OpenPort&)>& use) {
    const Instant start = std::chrono::steady_clock::now();
    WaitNotice wait(observer, connect_options.port.empty()
                                  ? "a display's port"
                                  : connect_options.port + ", which is busy or absent");
    while (true) {
        try {
            return open_and_use(connect_options, observer, use);
        } catch (const PortUnavailable& error) {
            const Duration waited = std::chrono::steady_clock::now() - start;
            if (waited >=
                connect_options.wait.value_or(error.obstacle == Obstacle::held_by_mo ? usual_turn : 0s)) {
                throw;
            }
            wait.update(waited);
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
