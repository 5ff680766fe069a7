// The parts of a display that `mo test` checks, and which of them a model has.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo::production {

/// In test order.
enum class Part {
    pixels, ///< read back if the display can send its screen; else judged by the operator
    glass,  ///< judged by the operator, since reading back shows only the display's memory
    backlight,
    keys,
    touch,
    outputs,
    leds,
    buzzer,
};
constexpr auto names_for(Part /*tag*/) {
    return named("pixels", "glass", "backlight", "keys", "touch", "outputs", "leds", "buzzer");
}

std::vector<Part> parts_of(const CommandSet& commands);
int output_count(const CommandSet& commands);
/// Whether the backlight's brightness can be set without saving it.
bool has_live_brightness(const CommandSet& commands);

struct Key {
    Byte code = 0;
    std::string name; ///< its position on a front panel, or else its code
};
/// The keys that the model can have. `assigned` is the data of Assign Keypad Codes, if that has been sent.
std::vector<Key> keys_of(const Model& model, ByteView assigned = {});
std::vector<Key> keys_with(std::string_view codes);

} // namespace mo::production
