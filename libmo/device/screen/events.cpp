#include "libmo/device/screen/events.hpp"

#include "libmo/device/finding/search.hpp"
#include "libmo/protocol/replies.hpp"

#include <utility>

namespace mo {
namespace {

constexpr Byte more_keys_wait = 0x80;

Event key_event(int code) {
    return {code >= 'a' && code <= 'y' ? EventKind::key_up : EventKind::key_down, code};
}

Event touch_event(Link& link, Byte first) {
    if (first == slider_event) {
        const Bytes rest = link.read(5, reply_patience);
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
            if (const Bytes at = link.read(2, reply_patience); at.size() == 2) {
                return Event{kind, first, Point{at[0], at[1]}};
            }
        }
    }
    return Event{first == outside_regions ? EventKind::outside : EventKind::region, first};
}

} // namespace

bool has_events(const CommandSet& commands) {
    return commands.has(Op::poll_key) || commands.has(Op::touch_mode);
}

std::optional<Event> next_event(Display& display, KeySource source, Duration patience) {
    Link& link = display.link();
    if (source == KeySource::polled) {
        const Byte key = display.ask(display.commands().call(Op::poll_key)).at(0);
        if (key != 0) {
            return key_event(key & ~more_keys_wait);
        }
        link.pause(patience);
        return std::nullopt;
    }
    link.note("event");
    const auto first = link.read_signal(patience);
    return first ? std::optional(event_from(display, *first)) : std::nullopt;
}

Event event_from(Display& display, Byte first) {
    Link& link = display.link();
    if (first == restart_notice[0] && link.read_signal(reply_patience) == restart_notice[1]) {
        return {EventKind::restart};
    }
    if (display.unit().model->has(Feature::touch)) {
        return touch_event(link, first);
    }
    return key_event(link.medium() == Medium::i2c ? first & ~more_keys_wait : first);
}

} // namespace mo
