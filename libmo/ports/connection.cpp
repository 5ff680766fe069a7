#include "libmo/ports/connection.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/link/network_link.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/ports/discovery.hpp"
#include "libmo/state/port_cache.hpp"

#include <thread>

namespace mo::ports {
namespace {

OpenPort open_and_use(const ConnectOptions& options, Observer& observer,
                      const std::function<void(OpenPort&)>& use) {
    // No display is then worth waiting for, and not a mistake in the command.
    if (options.port.empty() && options.wait > 0s) {
        all_display_ports();
    }
    const std::string port = options.port.empty() ? only_display_port() : options.port;
    OpenPort opened = Port(port).open(options, observer);
    opened.link->report_waits_to(observer);
    if (options.reply_timeout) {
        opened.link->set_reply_timeout(*options.reply_timeout);
    }
    if (options.trace) {
        opened.link->trace_to(std::make_unique<Trace>(options.trace));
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

OpenPort open_port(const ConnectOptions& options, Observer& observer,
                   const std::function<void(OpenPort&)>& use) {
    const Instant start = std::chrono::steady_clock::now();
    WaitNotice wait(observer,
                    options.port.empty() ? "a display's port" : options.port + ", which is busy or absent");
    while (true) {
        try {
            return open_and_use(options, observer, use);
        } catch (const PortUnavailable& error) {
            const Duration waited = std::chrono::steady_clock::now() - start;
            if (waited >=
                options.wait.value_or(error.obstacle == Obstacle::held_by_mo ? usual_port_wait : 0s)) {
                throw;
            }
            wait.update(waited);
            std::this_thread::sleep_for(error.obstacle == Obstacle::held_by_mo ? 10ms : 200ms);
            throw_if_interrupted();
        }
    }
}

Connection::Reached Connection::reach(const ConnectOptions& options, Observer& observer,
                                      const Identifier& find) {
    Reached reached;
    reached.port = open_port(options, observer, [&](OpenPort& port) {
        device::Hints hints = options.hints;
        hints.known_model = port.emulated != nullptr ? port.emulated->identity().model : nullptr;
        // Nothing else could find it, since it answers no question.
        if (hints.model == nullptr && hints.known_model != nullptr &&
            hints.known_model->has(Feature::write_only)) {
            hints.model = hints.known_model;
        }
        reached.found = find(*port.link, hints, observer);
    });
    return reached;
}

Connection::Connection(const ConnectOptions& options, Observer& observer, const Identifier& find)
    : Connection(reach(options, observer, find), observer) {}

Connection::Connection(OpenPort port, const device::Identified& found, Observer& observer)
    : port_(std::move(port)), display_(*port_.link, found, observer), directory_(display_),
      had_leftover_baud_(leftover_baud_warning(display_).has_value()) {
    if (found.type) {
        state::PortCache(*port_.link).record_answer(port_.link->baud(), *found.identity.model);
    }
}

Connection::~Connection() {
    abort_job();
    display_.warn_of_remember();
    warn_of_leftover_baud();
}

void Connection::warn_of_leftover_baud() {
    if (const auto warning =
            std::exchange(had_leftover_baud_, false) ? leftover_baud_warning(display_) : std::nullopt) {
        observer().warning(*warning);
    }
}

device::Writer& Connection::any_writer() {
    return writer_ ? *writer_ : writer_.emplace(directory_, job.boosting, job.mode);
}

device::Writer* Connection::writer(std::size_t traffic) {
    any_writer().raise_baud_to_write(is_dry_run() ? traffic : 0);
    return is_dry_run() ? nullptr : &any_writer();
}

void Connection::finish_job() {
    display_.sync();
    if (writer_) {
        writer_->restore_baud();
    }
    writer_.reset();
    display_.save_cache();
}

void Connection::abort_job() {
    if (writer_) {
        writer_->abort();
    }
    writer_.reset();
    display_.save_cache();
}

void Connection::close() {
    finish_job();
    // With a write-only display, only a read can show that the port has gone.
    if (!display_.type() && !port_.link->traits().is_polled) {
        port_.link->discard();
    }
    port_.link->close();
}

} // namespace mo::ports
