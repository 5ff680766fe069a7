// Holds a port, and keeps its screen equal to a stream of input.
#pragma once

#include "apps/mo/live/show.hpp"
#include "libmo/device/screen/events.hpp"

namespace mo {

struct LiveJob {
    Show& show;
    /// Waits about so long for more input. Nothing means its end. It is called on a thread of its own.
    std::function<std::optional<std::string>(Duration)> read_input;
    /// Called again for a port that went away.
    std::function<std::unique_ptr<Connection>(const std::vector<Baud>& likely_baud_rates)> open;
    /// For such a port, or a unit that has fallen silent. Without it, only the latter is waited for, while
    /// there is input.
    std::optional<Duration> wait;
    Boosting boosting = Boosting::never;
    std::function<void(const Event&)> on_event;
};

/// Returns when the input has ended, and the screen shows the last of it.
void run_live(const LiveJob& job, Observer& observer);

} // namespace mo
