#include "libmo/emulator/cable.hpp"

#include "libmo/emulator/uart.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo::emulator {
namespace {

constexpr Duration longest_settling = 5s;
// Waking for every byte would cost more than the line does. Only bytes in the middle of a burst are held this
// long.
constexpr Duration batch_time = 4ms;

// Within this, resampling gives the same bytes.
bool close_enough(Baud a, Baud b) {
    return std::abs(a.value - b.value) * std::int64_t{25} <= std::min(a.value, b.value);
}

} // namespace

Cable::Cable(Unit& unit, CableOptions options) : unit_(unit), options_(std::move(options)) {
    unit_.add_quirks(options_.faults.quirks);
    unit_.set_defects(options_.faults.defects);
}

void Cable::set_host_rate(std::optional<Baud> rate) {
    // What the port has not sent yet goes out at the new rate, which is why a host must drain it first.
    for (Frame& frame : line(Way::in).frames) {
        if (rate != host_rate_ && !adapter().bridge && options_.paced && frame.arrival > now()) {
            frame.rate = rate;
        }
    }
    host_rate_ = rate;
}

void Cable::inject(Faults faults) {
    options_.faults = std::move(faults);
    unit_.add_quirks(options_.faults.quirks);
    unit_.set_defects(options_.faults.defects);
    for (Line& each : lines_) {
        each.carried = 0;
    }
    unplugged_ = false;
}

void Cable::send(ByteView bytes) {
    for (const Byte byte : bytes) {
        if (adapter().local_echo) {
            transmit(Way::out, byte, std::nullopt, now());
        }
        transmit(Way::in, byte, line_rate(), now());
    }
}

Bytes Cable::receive(std::size_t most) {
    return take_front(arrived_, most);
}

void Cable::advance_to(Instant moment) {
    collect_output();
    for (auto next = next_event(); next && *next <= moment; next = next_event()) {
        unit_.advance_to(*next);
        if (options_.paced || unit_.has_room()) {
            for (const Byte byte : take_due(Way::in, unit_.state().live.rate)) {
                unit_.receive(byte);
            }
        }
        collect_output();
        for (const Byte byte : take_due(Way::out, line_rate())) {
            arrived_.push_back(byte);
        }
    }
    unit_.advance_to(moment);
}

void Cable::await_arrival(Instant deadline) {
    advance_to(now());
    while (arrived_.empty() && now() < deadline) {
        advance_to(std::min(next_event().value_or(deadline), deadline));
    }
}

std::optional<Instant> Cable::next_event() const {
    const auto& [in, out] = lines_;
    std::optional<Instant> next = unit_.next_event();
    if (!in.frames.empty() && (options_.paced || unit_.has_room())) {
        next = sooner(next, in.frames.front().arrival);
    }
    return out.frames.empty() ? next : sooner(next, out.frames.front().arrival);
}

std::optional<Instant> Cable::next_arrival() const {
    const auto batched = [](const Line& wire) {
        return std::min(wire.frames.front().arrival + batch_time, wire.frames.back().arrival);
    };
    const auto& [in, out] = lines_;
    if (!out.frames.empty()) {
        return batched(out);
    }
    const auto next = options_.paced && !in.frames.empty() ? batched(in) : next_event();
    return next ? std::optional(*next + options_.latency) : std::nullopt;
}

void Cable::settle() {
    const Instant limit = std::max(now(), line(Way::in).free_at) + longest_settling;
    while ((backlog() > 0 || unit_.is_working()) && now() < limit) {
        advance_to(std::min(next_event().value_or(limit), limit));
    }
}

void Cable::transmit(Way way, Byte byte, std::optional<Baud> rate, Instant not_before) {
    Line& wire = line(way);
    const std::size_t position = wire.carried++;
    const Baud pace = rate.value_or(unit_.state().live.rate);
    const auto put = [&](Byte value, std::optional<Fault> event) {
        wire.free_at = std::max(wire.free_at, not_before) + (options_.paced ? pace.time_for(1) : 0s);
        wire.frames.push_back({wire.free_at + (way == Way::out ? options_.latency : 0s), value, rate, event});
    };
    const auto& limit = options_.faults.cable_limit;
    if (way == Way::out && limit && pace > *limit && position % options_.faults.cable_period == 0) {
        byte ^= 0x10;
    }
    std::optional<Fault> event;
    for (const Fault& fault : options_.faults.single) {
        if (fault.way != way || fault.position != position) {
            continue;
        }
        switch (fault.mishap) {
        case Mishap::drop: return;
        case Mishap::flip: byte ^= low_byte(fault.value); break;
        case Mishap::insert: put(low_byte(fault.value), {}); break;
        case Mishap::delay: not_before = std::max(wire.free_at, not_before) + (fault.value * 1ms); break;
        case Mishap::key:
            // On the way out, the press lands exactly here rather than behind all that is queued.
            if (way == Way::out) {
                put(low_byte(fault.value), {});
            } else {
                event = fault;
            }
            break;
        case Mishap::power:
        case Mishap::unplug: event = fault;
        }
    }
    if (!unplugged_ && pace <= adapter().max_baud.value_or(pace)) {
        put(byte, event);
    }
}

void Cable::collect_output() {
    for (const SentByte& sent : unit_.take_output()) {
        if (sent.port == Port::serial) {
            transmit(Way::out, sent.value, sent.rate, sent.not_before);
        }
    }
}

// One byte that is due; or, at the wrong rate, what the listener makes of the whole burst that it starts.
Bytes Cable::take_due(Way way, std::optional<Baud> listener) {
    auto& frames = line(way).frames;
    if (frames.empty() || frames.front().arrival > now()) {
        return {};
    }
    if (const auto event = std::exchange(frames.front().event, std::nullopt)) {
        happen(*event);
        return {};
    }
    Frame last = frames.front();
    frames.pop_front();
    Bytes burst{last.value};
    const auto rate = last.rate;
    if (!rate || !listener || close_enough(*rate, *listener)) {
        return burst;
    }
    if (Logbook* logbook = unit_.logbook(); logbook != nullptr && way == Way::in) {
        logbook->remark(now(),
                        fmt::format("the host is at {} baud and the display at {}, so bytes turn into others",
                                    rate->value, listener->value));
    }
    for (; !frames.empty() && frames.front().rate == rate &&
           frames.front().arrival <= last.arrival + rate->time_for(1);
         frames.pop_front()) {
        last = frames.front();
        burst.push_back(last.value);
    }
    return resample(burst, *rate, *listener);
}

void Cable::happen(const Fault& fault) {
    if (fault.mishap == Mishap::key) {
        unit_.tap_key(std::max(0, fault.value - 'A'));
        return;
    }
    line(Way::out).frames.clear();
    line(Way::out).free_at = now();
    if (fault.mishap == Mishap::power) {
        unit_.cycle_power();
    } else {
        unplugged_ = true;
        line(Way::in).frames.clear();
    }
}

} // namespace mo::emulator
