// Polls a port that stays while displays are swapped: whether one has arrived, and whether it is still the
// same one.
//
// No display has a number of its own, so three things show a swap: an unanswered query, another answer to
// what it holds, and from firmware 8.3 a random value in its scratchpad.
#pragma once

#include "libmo/device/display.hpp"

namespace mo::device {

struct Presence {
    Baud baud;
    Bytes queries;
    Bytes answers;
};

/// Nothing if the display does not answer. `lock` is the level of one that is locked against commands, and is
/// let off for each query.
std::optional<Presence> presence_of(Display& display, std::optional<int> lock);
/// For a display whose dialect is not known.
std::optional<Presence> presence_on(Link& link);

/// Asks once, or again if a key press may have spoilt the answer. The link must be at the display's baud
/// rate.
bool is_present(Link& link, const Presence& unit);

/// What a manifest does to the way that its displays are reached.
struct AccessSettings {
    std::optional<Baud> baud;
    int lock = 0;
    bool replies_by_i2c = false;

    [[nodiscard]] bool locks_commands() const;
};

/// The likely baud rates are tried in every round. Unless the user has named one, so is one of the others now
/// and then.
std::optional<Presence> poll_for_display(Link& link, std::optional<Baud> named_baud,
                                         const AccessSettings& access, int round);

} // namespace mo::device
