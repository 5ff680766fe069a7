#include "libmo/link/link.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <thread>

namespace mo {
namespace {

// Waits are cut into slices, so that Ctrl-C and an unplugged adapter are noticed soon.
constexpr Duration slice = 50ms;
constexpr std::size_t chunk = 4096;

} // namespace

Link::Link(std::string name, const LinkTraits& traits, Baud baud)
    : name_(std::move(name)), traits_(traits), baud_(baud) {}
Link::~Link() = default;

void Link::write(ByteView bytes) {
    if (trace_) {
        trace_->record(now(), Trace::Direction::sent, bytes);
    }
    const Duration line_time = baud_.time_for(bytes.size());
    line_free_ = std::max(line_free_, now()) + line_time;
    // Ctrl-C is not honoured here: half a command would leave the display waiting for the rest.
    for (Instant last_progress = now(); !bytes.empty();) {
        if (now() >= last_progress + line_time + write_timeout) {
            stopped_taking_data();
        }
        if (const std::size_t sent = send(bytes, slice); sent > 0) {
            bytes = bytes.subspan(sent);
            last_progress = now();
        }
    }
    last_write_ = now();
    reply_due_ = std::max(line_free_, now()) + latency_allowance();
}

Duration Link::latency_allowance() const {
    return std::max(round_trip_ * 9 / 8, reply_timeout_.value_or(0s) - usual_reply_timeout);
}

Instant Link::deadline_for(Duration timeout) const {
    return timeout == 0s ? now() : std::max(reply_due_, now()) + baud_.time_for(1) + timeout;
}

Bytes Link::read_some(std::size_t most, Duration timeout) {
    if (timeout > 0s) {
        pause(last_write_ + time_until_reply_is_ready() - now());
    }
    return read_until(most, deadline_for(timeout));
}

Bytes Link::read_until(std::size_t most, Instant deadline) {
    if (!put_back_.empty()) {
        return take_front(put_back_, most);
    }
    const Instant start = std::max(line_free_, now());
    std::optional<WaitNotice> wait;
    if (deadline - start > WaitNotice::delay + usual_reply_timeout) {
        wait.emplace(*observer_, fmt::format("the display's answer to '{}', for up to {:.0f} s", meaning_,
                                             in_seconds(deadline - start)));
    }
    do {
        if (wait) {
            wait->update(now() - start);
        }
        throw_if_interrupted();
        Bytes bytes = receive(most, std::clamp(deadline - now(), Duration{0}, slice));
        if (!bytes.empty()) {
            line_free_ = std::min(line_free_, now());
            reply_due_ = std::min(reply_due_, now() + latency_allowance());
            if (trace_) {
                trace_->record(now(), Trace::Direction::received, bytes);
            }
            return bytes;
        }
    } while (now() < deadline);
    return {};
}

Bytes Link::read(std::size_t count, Duration timeout) {
    Bytes bytes;
    while (bytes.size() < count) {
        const Bytes more = read_some(count - bytes.size(), timeout);
        if (more.empty()) {
            break;
        }
        append(bytes, more);
    }
    return bytes;
}

std::optional<Byte> Link::read_signal(Duration timeout) {
    return read_signal_until(deadline_for(timeout));
}

std::optional<Byte> Link::read_signal_until(Instant deadline) {
    // Polling without a pause would keep other devices off the bus.
    constexpr Duration poll_interval = 2ms;
    Bytes got = read_until(1, deadline);
    while (traits_.is_polled && got == Bytes{0}) {
        if (now() >= deadline) {
            return std::nullopt;
        }
        sleep(poll_interval);
        got = read_until(1, deadline);
    }
    return got.empty() ? std::nullopt : std::optional(got[0]);
}

Adapter Link::adapter() const {
    const PortInfo port = describe_port(name_).value_or(PortInfo{});
    const UsbId id = port.usb.value_or(UsbId{});
    // The serial number alone is not enough: the ports of one multi-port adapter share it.
    return {resolved_name(name_), fmt::format("{:04x}:{:04x} {}", id.vendor, id.product, port.usb_serial),
            port.has_matrix_orbital_id()};
}

bool Link::is_nothing(const Bytes& received) const {
    return received.empty() || (traits_.is_polled && std::ranges::max(received) == 0);
}

void Link::discard() {
    for (std::size_t seen = 0; seen < chunk;) {
        const Bytes bytes = read_some(chunk - seen, 0s);
        if (is_nothing(bytes)) {
            return;
        }
        seen += bytes.size();
    }
}

void Link::let_run_out(std::size_t longest) {
    constexpr Duration quiet = 100ms;
    constexpr Duration grace = 500ms;
    const Instant start = now();
    WaitNotice wait(*observer_, "the display to stop sending");
    // A reply comes at the line's pace, or at least at a good part of it.
    for (std::size_t seen = 0; seen <= longest + chunk &&
                               now() - start < grace + latency_allowance() + (4 * baud_.time_for(seen));) {
        const Bytes bytes = read_some(chunk, quiet);
        if (is_nothing(bytes)) {
            return;
        }
        seen += bytes.size();
        wait.update(now() - start);
    }
}

// The system's own drain returns while a USB adapter or a device server still holds bytes, so time is counted
// instead.
void Link::drain() {
    pause(time_to_drain());
}

void Link::set_baud(Baud baud) {
    if (!try_baud(baud)) {
        throw Error(reason::link_cannot_follow, fmt::format("{} cannot run at {} baud", name_, baud.value),
                    "choose another baud rate, or use another adapter");
    }
}

bool Link::try_baud(Baud baud) {
    const auto taken = apply_baud(baud);
    if (!taken || !rates_agree(*taken, baud)) {
        apply_baud(baud_);
        return false;
    }
    baud_ = baud;
    if (trace_) {
        trace_->remark(now(), fmt::format("port at {} baud", baud.value));
    }
    return true;
}

bool Link::can_produce(Baud baud) {
    if (baud == baud_) {
        return true;
    }
    drain();
    const auto taken = apply_baud(baud);
    apply_baud(baud_);
    return taken && rates_agree(*taken, baud);
}

void Link::pause(Duration time) {
    for (const Instant end = now() + time; now() < end;) {
        throw_if_interrupted();
        sleep(std::min(end - now(), slice));
    }
}

void Link::trace_to(std::unique_ptr<Trace> trace) {
    trace_ = std::move(trace);
    trace_->remark(now(), traits_.sets_baud ? fmt::format("{} at {} baud", name_, baud_.value) : name_);
}

void Link::annotate(std::string_view meaning) {
    meaning_ = meaning;
    if (trace_) {
        trace_->set_meaning(meaning);
    }
}

void Link::sleep(Duration time) {
    std::this_thread::sleep_for(time);
}

void Link::stopped_taking_data() {
    lost_ = true;
    throw Error(reason::port_stalled, fmt::format("the port accepts no data: {} took nothing for 2 s", name_),
                traits_.reaches == Interface::i2c
                    ? "check the address, the wiring and the display's I2C jumpers"
                    : "unplug the adapter and plug it in again");
}

void Link::went_away() {
    lost_ = true;
    throw Error(reason::port_lost, fmt::format("the port went away: {} was unplugged or closed", name_),
                "connect it again, and repeat the command");
}

} // namespace mo
