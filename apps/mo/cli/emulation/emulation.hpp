// The work of `mo emulate`: a display that other programs can open, with its controls and its picture.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "libmo/emulator/cable.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "libmo/link/socket.hpp"
#include "libmo/link/trace.hpp"

namespace mo::cli {

struct EmulateRequest {
    emulator_host::DisplaySpec unit;
    emulator::CableOptions cable;
    int latency_ms = 0;
    std::optional<Path> link;
    std::optional<Endpoint> listen;
    std::optional<Path> screen;
    std::optional<Path> control;
    Trace::Sink trace;
    int scale = 1;
    bool view = false;
};

/// Serves the display, having printed its ports, until Ctrl-C or until a fault unplugs it.
void run_emulation(Console& console, const EmulateRequest& request);

} // namespace mo::cli
