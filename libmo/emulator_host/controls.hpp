// Key presses, touches and power cycles of an emulated display, as lines of text.
#pragma once

#include "libmo/emulator/unit.hpp"

namespace mo::emulator_host {

/// The lines that `apply_control` takes, for help texts.
inline constexpr std::string_view control_forms = "key K, key-down K, key-up, touch X Y, touch-down X Y "
                                                  "[PRESSURE], touch-up, power-cycle, take-off, new-unit, "
                                                  "jumper on|off, probe [ADDRESS] CELSIUS|off, status";

/// Carries out one line, and gives the display's visible state as one line of JSON. A bad line is a usage
/// error.
std::string apply_control(emulator::Unit& unit, std::string_view line);

/// The index of the key whose factory code is that letter, if the display has such a key.
std::optional<int> key_for_letter(const Model& model, char letter);

/// Enough to pass any pressure threshold.
inline constexpr int firm_touch = 0xFFFF;

} // namespace mo::emulator_host
