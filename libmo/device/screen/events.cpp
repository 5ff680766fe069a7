#include "libmo/device/screen/events.hpp"

#include "libmo/device/probe/search.hpp"
#include "libmo/protocol/key_map.hpp"
#include "libmo/protocol/replies.hpp"

#include <ranges>
#include <utility>

namespace mo::device {
namespace {

constexpr Byte more_keys_wait = 0x80;

Event key_event(int code) {
    return {is_release_code(code) ? EventKind::key_up : EventKind::key_down, code};
}

Event touch_event(Link& link, Byte first) {
    if (first == slider_event) {
        const Bytes rest = link.read(5, usual_reply_timeout);
        if (rest.size() < 5) {
            return Event{EventKind::region, first};
        }
        const auto value = [&](std::size_t at) {
            return static_cast<int>(little_endian(ByteView(rest).subspan(at, 2)));
        };
        return Event{EventKind::slider, rest[0], Point{value(1), value(3)}};
    }
    for (const auto& [phase, kind] : {std::pair{TouchPhase::press, EventKind::press},
                                      {TouchPhase::release, EventKind::release},
                                      {TouchPhase::drag, EventKind::drag}}) {
        if (first == static_cast<Byte>(phase)) {
            if (const Bytes at = link.read(2, usual_reply_timeout); at.size() == 2) {
                return Event{kind, first, Point{at[0], at[1]}};
            }
        }
    }
    return Event{first == outside_regions ? EventKind::outside : EventKind::region, first};
}

/// What is left of `mixed` when the bytes of `reply` are taken out of it, in their order.
Bytes without(ByteView reply, const Bytes& mixed) {
    Bytes rest;
    for (const Byte byte : mixed) {
        if (!reply.empty() && byte == reply[0]) {
            reply = reply.subspan(1);
        } else {
            rest.push_back(byte);
        }
    }
    return rest;
}

} // namespace

bool has_events(const CommandSet& commands) {
    return commands.has(Op::poll_key) || commands.has(Op::touch_mode);
}

std::optional<Event> next_event(Display& display, KeySource source, Duration timeout) {
    Link& link = display.link();
    if (source == KeySource::polled) {
        const Byte key = display.ask(display.commands().call(Op::poll_key)).at(0);
        if (key != 0) {
            return key_event(key & ~more_keys_wait);
        }
        link.pause(timeout);
        return std::nullopt;
    }
    link.annotate("event");
    const auto first = link.read_signal(timeout);
    return first ? std::optional(event_from(display, *first)) : std::nullopt;
}

// What has more bytes than the reply is kept, and the query asked again. The clean reply then shows which
// they were.
Bytes ask_among_events(Display& display, const Call& query) {
    constexpr int most_tries = 8;
    constexpr std::size_t longest_burst = 256;
    Link& link = display.link();
    const Tail tail = query.command->reply.tail;
    const bool can_tell = display.answers() && !link.traits().is_polled && tail != Tail::slots &&
                          tail != Tail::pixels && tail != Tail::packets && query.op() != Op::poll_key &&
                          query.op() != Op::reset && query.op() != Op::calibrate;
    const std::size_t length = reply_length(query, {}) + 1;
    std::vector<Bytes> mixed;
    display.sync();
    for (int tries = 0; can_tell && tries < most_tries && display.responds(usual_reply_timeout); ++tries) {
        transfer::send_command(link, query);
        link.write(encode(display.commands().call(Op::read_type)));
        Bytes heard = link.read(length, usual_reply_timeout);
        if (heard.size() == length && heard.back() == display.type()) {
            for (const Bytes& each : mixed | std::views::reverse) {
                link.put_back(without(heard, each));
            }
            heard.pop_back();
            return heard;
        }
        while (!heard.empty() && heard.back() != display.type() && heard.size() < length + longest_burst) {
            heard.push_back(link.read_signal(usual_reply_timeout).value_or(display.type().value_or(0)));
        }
        mixed.push_back(heard);
    }
    return display.ask(query);
}

Event event_from(Display& display, Byte first) {
    Link& link = display.link();
    if (first == restart_notice[0] && link.read_signal(usual_reply_timeout) == restart_notice[1]) {
        return {EventKind::restart};
    }
    if (display.identity().model->has(Feature::touch)) {
        return touch_event(link, first);
    }
    return key_event(link.traits().is_polled ? first & ~more_keys_wait : first);
}

} // namespace mo::device
