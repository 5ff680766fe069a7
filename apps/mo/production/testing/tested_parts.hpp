// The parts of a unit that `mo test` tries, and which of them a model has.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// In the order in which they are tried.
enum class Part {
    pixels, ///< read back where the unit can send its screen, and otherwise looked at
    glass,  ///< looked at, since a screen that is read back shows only the unit's memory
    backlight,
    keys,
    touch,
    outputs,
    leds,
    buzzer,
};
template <>
inline constexpr auto enum_names<Part> =
    named("pixels", "glass", "backlight", "keys", "touch", "outputs", "leds", "buzzer");

std::vector<Part> parts_of(const CommandSet& commands);
int output_count(const CommandSet& commands);
/// Whether the backlight's brightness can be set without saving it.
bool has_live_brightness(const CommandSet& commands);

struct Key {
    Byte code = 0;
    std::string name; ///< its place on a front panel, or else its code
};
/// The keys that the model can have. `assigned` is the data of Assign Keypad Codes, if that has been sent.
std::vector<Key> keys_of(const Model& model, ByteView assigned = {});
/// Those that give these codes.
std::vector<Key> keys_with(std::string_view codes);

} // namespace mo
