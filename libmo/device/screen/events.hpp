// Key presses and touches, as a display reports them.
#pragma once

#include "libmo/device/display.hpp"

namespace mo::device {

enum class EventKind { key_down, key_up, press, release, drag, region, outside, slider, restart };
constexpr auto names_for(EventKind /*tag*/) {
    return named("key-down", "key-up", "press", "release", "drag", "region", "outside", "slider", "restart");
}

struct Event {
    EventKind kind = EventKind::key_down;
    int code = 0;            ///< a key's or a region's code, or a slider's id
    std::optional<Point> at; ///< a touch's position, or a slider's values
};

bool has_events(const CommandSet& commands);

enum class KeySource { sent, polled };

/// The next key or touch event, or nothing after `timeout`.
///
/// A display's modes and codes cannot be read, so the factory's are assumed: a to y are key releases, and on
/// a touch screen 1, 2 and 4 open a position and 83 a slider's report.
std::optional<Event> next_event(Display& display, KeySource source, Duration timeout);
/// The event that starts with this byte. Its other bytes are read.
Event event_from(Display& display, Byte first);

/// As `Display::ask`, but the bytes of keys and touches that come meanwhile go to `Display::on_unasked`, or
/// stay to be read. That needs a reply of one length, to a query that can be repeated.
Bytes ask_among_events(Display& display, const Call& query);

} // namespace mo::device
