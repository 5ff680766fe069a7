// Monitors a display whose screen is kept up to date: for keys and touches, and for signs that it has
// restarted.
//
// A display announces a reset, but not that its power was off. From firmware 8.3, a byte that is left in the
// scratchpad shows that. Any other is asked for its type so often that it cannot restart between two answers.
// A damaged byte shows in neither way, and some displays never answer, so the screen is doubted from time to
// time.
#pragma once

#include "libmo/device/screen/events.hpp"

namespace mo::device {

enum class RestartDetection {
    none,       ///< for a display that nobody can switch off
    by_queries, ///< the scratchpad is not ours, and the screen is lost only on evidence
    by_queries_and_scratchpad,
};

enum class ScreenState { kept, in_doubt, lost };

class DisplayMonitor {
public:
    DisplayMonitor(Display& display, RestartDetection detection, std::function<void(const Event&)> on_event);
    ~DisplayMonitor();
    DisplayMonitor(const DisplayMonitor&) = delete;
    DisplayMonitor& operator=(const DisplayMonitor&) = delete;

    /// Reports the events that have arrived, and asks the display if that is due. Silence is Failure::silent.
    ScreenState check(Instant now);
    /// Likewise, but asks at once, and goes by evidence alone.
    bool screen_is_lost_at_last();
    /// Waits until all that was sent has been carried out.
    void confirm(Instant now);
    /// After a failure: gets back in sync, or fails with Failure::silent within a few seconds.
    void await_return();

private:
    void on_byte(Byte byte);
    void take_events();
    void ask();
    [[nodiscard]] bool finds_mark();
    void leave_mark();

    Display& display_;
    RestartDetection detection_;
    std::function<void(const Event&)> on_event_;
    bool is_marked_ = false;
    bool awaits_mark_ = false;
    std::optional<Byte> mark_seen_;
    bool has_restarted_ = false;
    Instant next_query_;
    std::optional<Instant> last_redraw_;
};

} // namespace mo::device
