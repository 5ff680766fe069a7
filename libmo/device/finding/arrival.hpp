// Asks an empty port, round after round, whether a unit has come to it.
#pragma once

#include "libmo/device/finding/presence.hpp"

namespace mo {

/// What a manifest does to the way that its units are reached.
struct Access {
    std::optional<Baud> rate;
    int lock = 0;
    bool replies_by_i2c = false;

    [[nodiscard]] bool locks_commands() const;
};

/// The likely rates are tried in every round. Unless the user has named one, so is one of the others now and
/// then.
std::optional<Presence> ask_for_unit(Link& link, std::optional<Baud> named_rate, const Access& access,
                                     int round);

} // namespace mo
