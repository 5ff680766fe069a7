// Asks an empty port, round after round, whether a display has come to it.
#pragma once

#include "libmo/device/probe/presence.hpp"

namespace mo {

/// What a manifest does to the way that its displays are reached.
struct Access {
    std::optional<Baud> baud;
    int lock = 0;
    bool replies_by_i2c = false;

    [[nodiscard]] bool locks_commands() const;
};

/// The likely baud rates are tried in every round. Unless the user has named one, so is one of the others now
/// and then.
std::optional<Presence> poll_for_display(Link& link, std::optional<Baud> named_baud, const Access& access,
                                         int round);

} // namespace mo
