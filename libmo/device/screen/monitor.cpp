#include "libmo/device/screen/monitor.hpp"

#include <utility>

namespace mo::device {
namespace {

constexpr int mark_address = 255;
constexpr Byte restart_mark = 0xF5;
constexpr Duration time_between_marks = 1s;
// A display is deaf for at least 100 ms when it starts [assumed].
constexpr Duration time_between_queries = 60ms;

/// So seldom that it takes at most a fiftieth of the line's time.
Duration time_between_redraws(const Display& display) {
    const std::size_t bytes = display.identity().model->size.area() / (display.identity().graphic() ? 8 : 1);
    return std::max<Duration>(display.answers() ? 60s : 5s, 50 * display.link().baud().time_for(bytes));
}

} // namespace

DisplayMonitor::DisplayMonitor(Display& display, RestartDetection detection,
                               std::function<void(const Event&)> on_event)
    : display_(display), detection_(detection), on_event_(std::move(on_event)) {
    display_.on_unasked = [this](Byte byte) { on_byte(byte); };
    try {
        if (detection == RestartDetection::by_queries_and_scratchpad && display_.answers() &&
            display_.commands().has(Op::scratchpad) && !display_.link().traits().is_polled) {
            leave_mark();
            is_marked_ = finds_mark();
        }
    } catch (const Error&) {
        display_.on_unasked = nullptr;
        throw;
    }
}

DisplayMonitor::~DisplayMonitor() {
    display_.on_unasked = nullptr;
}

void DisplayMonitor::on_byte(Byte byte) {
    if (awaits_mark_ && (byte == restart_mark || byte == 0)) {
        awaits_mark_ = false;
        mark_seen_ = byte;
    } else if (byte != 0) { // which is what a line gives when its power fails
        const Event event = event_from(display_, byte);
        has_restarted_ = has_restarted_ || event.kind == EventKind::restart;
        on_event_(event);
    }
}

void DisplayMonitor::take_events() {
    // By I2C, a display without keys has nothing to be read, and may not allow it.
    if (display_.link().traits().is_polled && !has_events(display_.commands())) {
        return;
    }
    constexpr int most = 256;
    display_.link().annotate("event");
    for (int count = 0; count < most; ++count) {
        const auto byte = display_.link().read_signal(0s);
        if (!byte) {
            return;
        }
        on_byte(*byte);
    }
}

ScreenState DisplayMonitor::check(Instant now) {
    take_events();
    if (now >= next_query_ || has_restarted_) {
        next_query_ = now + (is_marked_ ? time_between_marks : time_between_queries);
        ask();
    }
    last_redraw_ = last_redraw_.value_or(now);
    const bool is_due = detection_ == RestartDetection::by_queries_and_scratchpad &&
                        now - *last_redraw_ >= time_between_redraws(display_);
    if (is_due || has_restarted_) {
        last_redraw_ = now;
    }
    return std::exchange(has_restarted_, false) ? ScreenState::lost
           : is_due                             ? ScreenState::in_doubt
                                                : ScreenState::kept;
}

bool DisplayMonitor::screen_is_lost_at_last() {
    take_events();
    if (is_marked_) {
        ask();
    }
    return std::exchange(has_restarted_, false);
}

void DisplayMonitor::confirm(Instant now) {
    display_.sync();
    next_query_ = is_marked_ ? next_query_ : now + time_between_queries;
}

void DisplayMonitor::ask() {
    if (detection_ == RestartDetection::none || !display_.answers()) {
        return;
    }
    if (!is_marked_) {
        return display_.require_presence();
    }
    if (!finds_mark()) {
        if (!std::exchange(has_restarted_, true) && mark_seen_) {
            on_event_({EventKind::restart});
        }
        leave_mark();
    }
}

bool DisplayMonitor::finds_mark() {
    mark_seen_.reset();
    display_.send(Op::read_scratchpad, {mark_address, 1});
    awaits_mark_ = true;
    display_.require_presence();
    awaits_mark_ = false;
    return mark_seen_ == restart_mark;
}

void DisplayMonitor::leave_mark() {
    display_.send(display_.commands().call(Op::scratchpad, {mark_address}, {restart_mark}));
}

void DisplayMonitor::await_return() {
    // A query may only finish a command that was cut short, so this is called again and again.
    if (!display_.link().traits().is_polled) {
        display_.require_presence();
    }
    display_.resynchronise();
    if (is_marked_) {
        ask();
    }
    has_restarted_ = false;
}

} // namespace mo::device
