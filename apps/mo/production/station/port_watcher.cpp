#include "apps/mo/production/station/port_watcher.hpp"

#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

#include <thread>
#include <utility>

namespace mo {
namespace {

// A unit is deaf for at least 100 ms when it starts [assumed], so none can arrive between two looks.
constexpr Duration time_between_looks = 50ms;
constexpr Duration longest_hold = 1s;
// Another mo that waits for the port tries every 10 ms.
constexpr Duration time_let_go = 30ms;
constexpr Duration time_between_attempts = 200ms;

} // namespace

PortWatcher::PortWatcher(ConnectOptions connect_options, const Access& access, PortLimit& port_limit,
                         Observer& observer, std::function<bool()> goes_on)
    : connect_options_(std::move(connect_options)), access_(access), port_limit_(port_limit),
      observer_(observer), goes_on_(std::move(goes_on)),
      is_a_units_port_(describe_port(connect_options_.port).value_or(PortInfo{}).has_matrix_orbital_id()),
      first_mark_(port_mark()),
      first_wait_(
          observer,
          "a display that answers; the port is taken to be empty, though a slow link needs --reply-timeout") {
    connect_options_.wait = 0s;
    // A shift of questions would bury the units' own bytes.
    connect_options_.trace = {};
}

std::optional<std::string> PortWatcher::port_mark() const {
    const std::string& port = connect_options_.port;
    if (ports_present(port).empty()) {
        return std::nullopt;
    }
    return is_serial_port(port) ? stable_name(port) + file_number(to_path(port)).value_or("") : port;
}

bool PortWatcher::has_lost_port() {
    is_lost_ = is_lost_ || !first_mark_ || port_mark() != first_mark_;
    return is_lost_;
}

void PortWatcher::keep_looking(std::optional<Baud> baud, const std::function<bool(Link&)>& look) {
    const bool is_local = is_serial_port(connect_options_.port);
    ConnectOptions connect_options = connect_options_;
    connect_options.hints.baud = baud ? baud : connect_options.hints.baud;
    bool is_seen = false;
    const auto hold = [&](OpenPort& port) {
        Link& link = *port.link;
        const Instant end = link.now() + longest_hold;
        try {
            // A server is not made to take a new connection each second.
            while (goes_on_() && !(is_seen = look(link)) &&
                   (link.now() < end || (link.is_network() && !port_limit_.has_queue()))) {
                link.pause(time_between_looks);
            }
        } catch (const Error&) {
            is_lost_ = is_local && link.lost();
            throw;
        }
    };
    while (!is_seen && goes_on_() && !has_lost_port()) {
        Duration pause = time_let_go;
        try {
            const PortLimit::Permit permit(port_limit_);
            open_port(connect_options, no_observer(), hold);
        } catch (const PortUnavailable& error) {
            pause = error.obstacle == Obstacle::held_by_mo ? time_let_go : time_between_attempts;
            if (error.obstacle != Obstacle::held_by_mo && !has_lost_port() &&
                std::exchange(last_warning_, error.what()) != error.what()) {
                observer_.warning(fmt::format("{}; still trying", error.what()));
            }
        } catch (const Error& error) {
            if (error.failure() == Failure::usage) {
                throw;
            }
            pause = time_between_attempts;
            const bool echoes =
                error.failure() == Failure::silent && !baud && !is_i2c_port(connect_options_.port);
            if ((error.failure() == Failure::port || echoes) &&
                std::exchange(last_warning_, error.what()) != error.what()) {
                observer_.warning(fmt::format("{}; {}", error.what(), error.hint()));
            }
            // On a bus, that is how an empty place answers.
            is_seen = error.failure() == Failure::silent && baud;
        }
        std::this_thread::sleep_for(is_seen || is_lost_ ? 0s : pause);
    }
}

std::optional<Presence> PortWatcher::await_unit() {
    std::optional<Presence> unit;
    int round = 0;
    const Instant start = std::chrono::steady_clock::now();
    keep_looking(std::nullopt, [&](Link& link) {
        first_wait_.update(std::chrono::steady_clock::now() - start);
        unit = poll_for_display(link, connect_options_.hints.baud, access_, round++);
        return unit.has_value();
    });
    return unit;
}

void PortWatcher::await_departure(const std::optional<Presence>& unit) {
    if (is_a_units_port_) {
        while (goes_on_() && !has_lost_port()) {
            std::this_thread::sleep_for(time_between_looks);
        }
        return;
    }
    keep_looking(unit ? std::optional(unit->baud) : std::nullopt, [&](Link& link) {
        link.discard();
        return unit && !is_present(link, *unit);
    });
}

} // namespace mo
