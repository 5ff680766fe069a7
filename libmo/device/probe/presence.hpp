// Whether a display is still the one that was there, on a port that stays when displays are swapped.
//
// No display has a number of its own, so three things tell: a question that goes unanswered, another answer
// to what the display holds, and from firmware 8.3 a mark in the scratchpad, which no other display has.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

struct Presence {
    Baud baud;
    Bytes questions;
    Bytes answers;
};

/// Nothing if the display does not answer. `lock` is the level of one that is locked against commands, and is
/// let off for each question.
std::optional<Presence> presence_of(Display& display, std::optional<int> lock);
/// For a display whose dialect is not known.
std::optional<Presence> presence_on(Link& link);

/// Asks once, or again if a key press may have spoilt the answer. The link must be at the display's baud
/// rate.
bool is_present(Link& link, const Presence& unit);

} // namespace mo
