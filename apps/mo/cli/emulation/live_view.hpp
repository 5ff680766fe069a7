// What `mo emulate --view` shows, and how it takes the user's input.
#pragma once

#include "apps/mo/cli/terminal.hpp"
#include "libmo/emulator/unit.hpp"

namespace mo::cli {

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
