// `mo live`: keeps a port open, and updates the screen from a stream of input.
#pragma once

#include "apps/mo/live/renderer.hpp"
#include "libmo/device/screen/events.hpp"

namespace mo::live {

struct LiveJob {
    Renderer& renderer;
    /// Waits about this long for input; empty at end of file. Called on the input thread.
    std::function<std::optional<std::string>(Duration)> read_input;
    /// Called again to reconnect after the port is lost.
    std::function<std::unique_ptr<ports::Connection>(const std::vector<Baud>& likely_baud_rates)> open;
    /// How long to wait for a lost port or a silent display. If unset, only a silent display is waited for,
    /// and only while there is input.
    std::optional<Duration> wait;
    std::function<void(const device::Event&)> on_event;
};

/// Returns when the input has ended, and the screen shows the last of it.
void run_live(const LiveJob& job, Observer& observer);

} // namespace mo::live
