// Whether a unit is still the one that was there, on a port that stays when units are swapped.
//
// No unit has a number of its own, so three things tell: a question that goes unanswered, another answer to
// what the unit holds, and from firmware 8.3 a mark in the scratchpad, which no other unit has.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

struct Presence {
    Baud baud;
    Bytes questions;
    Bytes answers;
};

/// Nothing if the unit does not answer. `lock` is the level of one that is locked against commands, and is
/// let off for each question.
std::optional<Presence> presence_of(Display& display, std::optional<int> lock);
/// For a unit whose dialect is not known.
std::optional<Presence> presence_on(Link& link);

/// Asks once, or again if a key press may have spoilt the answer. The link must be at the unit's rate.
bool is_present(Link& link, const Presence& unit);

} // namespace mo
