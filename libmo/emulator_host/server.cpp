#include "libmo/emulator_host/server.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/notation.hpp"

#include <limits>

namespace mo::emulator_host {
namespace {

// Past this, the host is left to block, as it would on a real port.
constexpr std::size_t largest_backlog = 4096;
// Bytes that nobody reads are lost on a real line too.
constexpr Duration abandoned_after = 1s;

} // namespace

Server::Server(emulator::Unit& unit, emulator::CableOptions cable, const std::optional<Endpoint>& listen)
    : cable_(unit, std::move(cable)), clock_offset_(cable_.now() - std::chrono::steady_clock::now()) {
    if (listen) {
        listener_.emplace(*listen);
    }
    try {
        pty_.emplace(unit.state().live.rate);
    } catch (const Error&) {
        if (!listener_) {
            throw;
        }
    }
}

Names Server::ports() const {
    Names ports;
    if (pty_) {
        ports.push_back(pty_->path());
    }
    if (listener_) {
        ports.push_back("tcp://" + to_string(listener_->endpoint()));
    }
    return ports;
}

bool Server::serve(Duration longest, std::span<const Handle> also) {
    std::vector<Handle> watched(also.begin(), also.end());
    const bool has_room = cable_.backlog() < largest_backlog;
    if (has_room && pty_) {
        watched.push_back(pty_->stream().handle());
    }
    if (has_room && listener_) {
        watched.push_back(client_.is_open() ? client_.handle() : listener_->handle());
    }
    if (!undelivered_.empty()) {
        longest = std::min<Duration>(longest, 1ms);
    }
    if (const auto arrival = cable_.next_arrival()) {
        longest = std::clamp(*arrival - unit_time(), Duration{0}, longest);
    }
    wait_for_input(watched, longest);

    cable_.advance_to(unit_time());
    const bool heard = has_room && take_input();
    cable_.advance_to(unit_time());
    deliver_output();
    return heard;
}

void Server::finish() {
    take_input();
    cable_.settle();
}

Instant Server::unit_time() const {
    return std::chrono::steady_clock::now() + clock_offset_;
}

bool Server::take_input() {
    if (listener_ && !client_.is_open()) {
        client_ = listener_->accept();
    }
    Bytes bytes;
    if (client_.is_open()) {
        const auto read = client_.read(largest_backlog);
        if (!read) {
            client_ = {};
        }
        bytes = read.value_or(Bytes{});
    }
    const bool from_client = client_.is_open();
    cable_.set_host_rate(pty_ && !from_client ? pty_->host_rate() : std::nullopt);
    if (pty_) {
        append(bytes, pty_->stream().read(largest_backlog).value_or(Bytes{}));
    }
    cable_.send(bytes);
    return !bytes.empty();
}

void Server::deliver_output() {
    if (undelivered_.empty()) {
        last_delivery_ = cable_.now();
    }
    append(undelivered_, cable_.receive(std::numeric_limits<std::size_t>::max()));
    if (undelivered_.empty()) {
        return;
    }
    const Stream& host = client_.is_open() || !pty_ ? client_ : pty_->stream();
    const std::size_t sent =
        host.is_open() ? host.write(undelivered_).value_or(undelivered_.size()) : undelivered_.size();
    take_front(undelivered_, sent);
    if (sent > 0) {
        last_delivery_ = cable_.now();
    } else if (cable_.now() - last_delivery_ > abandoned_after) {
        undelivered_.clear();
    }
}

void DisplayTrace::catch_up() {
    constexpr Duration pause = 30ms;
    write_until(unit_.state().now - pause);
}

void DisplayTrace::remark(const std::string& text) {
    finish();
    trace_.remark(unit_.state().now, text);
}

void DisplayTrace::write_until(Instant quiet_since) {
    using Kind = emulator::Logbook::Kind;
    for (const auto& [when, kind, bytes, meaning] : unit_.logbook()->take(quiet_since)) {
        if (kind == Kind::remark) {
            trace_.remark(when, meaning);
            continue;
        }
        trace_.set_meaning(kind == Kind::text ? "text " + quote(bytes) + meaning : meaning);
        trace_.record(when, kind == Kind::answer ? Trace::Direction::received : Trace::Direction::sent,
                      bytes);
    }
}

} // namespace mo::emulator_host
