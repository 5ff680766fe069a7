// The work of `mo emulate`: a display that other programs can open, with its controls and its picture.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "libmo/emulator/cable.hpp"
#include "libmo/emulator/unit.hpp"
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

/// An emulated display's screen, filling the terminal. Keys press its keypad and the mouse touches it.
class LiveView {
public:
    LiveView(emulator::Unit& unit, const Names& ports);
    ~LiveView();
    LiveView(const LiveView&) = delete;
    LiveView& operator=(const LiveView&) = delete;

    [[nodiscard]] Handle handle() const { return input_.handle(); }
    void take_input();
    /// Does nothing if nothing has changed.
    void draw();

private:
    /// Each gives how many characters it used; 0 if more must come first.
    std::size_t take_one(std::string_view typed);
    std::size_t take_mouse(std::string_view typed);
    void press(char letter);

    emulator::Unit& unit_;
    std::string title_;
    Input input_;
    std::string typed_;
    std::string drawn_;
    Size pixels_a_character_;
};

} // namespace mo::cli
