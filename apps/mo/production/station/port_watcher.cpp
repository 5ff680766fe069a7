#include "apps/mo/production/station/port_watcher.hpp"

#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/ports/discovery.hpp"

#include <fmt/format.h>

#include <thread>
#include <utility>

namespace mo::production {
namespace {

// A display ignores input for at least 100 ms after power-on [assumed], so no swap fits between two polls.
constexpr Duration poll_interval = 50ms;
constexpr Duration max_open_time = 1s;
// Another mo that waits for the port retries every 10 ms.
constexpr Duration closed_time = 30ms;
constexpr Duration reopen_delay = 200ms;

} // namespace

PortWatcher::PortWatcher(ports::ConnectOptions connect_options, const device::AccessSettings& access,
                         PortLimit& port_limit, Observer& observer, std::function<bool()> is_running)
    : connect_options_(std::move(connect_options)), access_(access), port_limit_(port_limit),
      observer_(observer), is_running_(std::move(is_running)),
      is_usb_display_(describe_port(connect_options_.port).value_or(PortInfo{}).has_matrix_orbital_id()),
      first_identity_(port_identity()),
      first_wait_(
          observer,
          "a display that answers; the port is taken to be empty, though a slow link needs --reply-timeout") {
    connect_options_.wait = 0s;
    // Hours of polling would swamp the trace.
    connect_options_.trace = {};
}

std::optional<std::string> PortWatcher::port_identity() const {
    const std::string& port = connect_options_.port;
    if (ports::ports_present(port).empty()) {
        return std::nullopt;
    }
    return ports::Port(port).kind() == ports::PortKind::device
               ? stable_name(port) + file_number(to_path(port)).value_or("")
               : port;
}

bool PortWatcher::has_lost_port() {
    is_lost_ = is_lost_ || !first_identity_ || port_identity() != first_identity_;
    return is_lost_;
}

void PortWatcher::poll_until(std::optional<Baud> baud, const std::function<bool(Link&)>& poll) {
    const bool is_local = ports::Port(connect_options_.port).kind() == ports::PortKind::device;
    ports::ConnectOptions connect_options = connect_options_;
    connect_options.hints.baud = baud ? baud : connect_options.hints.baud;
    bool is_seen = false;
    const auto poll_open_port = [&](ports::OpenPort& port) {
        Link& link = *port.link;
        const Instant end = link.now() + max_open_time;
        try {
            // A network port stays open, to spare the server a new connection each second.
            while (is_running_() && !(is_seen = poll(link)) &&
                   (link.now() < end || (link.is_network() && !port_limit_.has_queue()))) {
                link.pause(poll_interval);
            }
        } catch (const Error&) {
            is_lost_ = is_local && link.lost();
            throw;
        }
    };
    while (!is_seen && is_running_() && !has_lost_port()) {
        Duration pause = closed_time;
        try {
            const PortLimit::Permit permit(port_limit_);
            open_port(connect_options, no_observer(), poll_open_port);
        } catch (const PortUnavailable& error) {
            pause = error.obstacle == Obstacle::held_by_mo ? closed_time : reopen_delay;
            if (error.obstacle != Obstacle::held_by_mo && !has_lost_port() &&
                std::exchange(last_warning_, error.what()) != error.what()) {
                observer_.warning(fmt::format("{}; still trying", error.what()));
            }
        } catch (const Error& error) {
            if (error.failure() == Failure::usage) {
                throw;
            }
            pause = reopen_delay;
            const bool echoes = error.failure() == Failure::silent && !baud &&
                                !ports::Port(connect_options_.port).traits().is_polled;
            if ((error.failure() == Failure::port || echoes) &&
                std::exchange(last_warning_, error.what()) != error.what()) {
                observer_.warning(fmt::format("{}; {}", error.what(), error.hint()));
            }
            // On I2C, this is how a removed display shows.
            is_seen = error.failure() == Failure::silent && baud;
        }
        std::this_thread::sleep_for(is_seen || is_lost_ ? 0s : pause);
    }
}

std::optional<device::Presence> PortWatcher::await_display() {
    std::optional<device::Presence> presence;
    int round = 0;
    const Instant start = std::chrono::steady_clock::now();
    poll_until(std::nullopt, [&](Link& link) {
        first_wait_.update(std::chrono::steady_clock::now() - start);
        presence = poll_for_display(link, connect_options_.hints.baud, access_, round++);
        return presence.has_value();
    });
    return presence;
}

void PortWatcher::await_removal(const std::optional<device::Presence>& presence) {
    if (is_usb_display_) {
        while (is_running_() && !has_lost_port()) {
            std::this_thread::sleep_for(poll_interval);
        }
        return;
    }
    poll_until(presence ? std::optional(presence->baud) : std::nullopt, [&](Link& link) {
        link.discard();
        return presence && !is_present(link, *presence);
    });
}

} // namespace mo::production
