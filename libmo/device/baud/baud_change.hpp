// Moves a unit from rate to rate without ever losing track of it.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// A unit ignores a change of rate if the host switches sooner than this.
inline constexpr Duration baud_switch_delay = 10ms;

class BaudChange {
public:
    /// Says whether the unit is at the call's rate. If not, the link is at the rate where the unit is.
    bool run(const Call& call, Baud target, int attempts);
    /// For when the unit may have gone to that rate by itself.
    void follow_to(Baud baud);

private:
    // A rate is saved, so nothing else may change it.
    friend class Boost;
    friend class Writer;
    /// The unit must answer.
    explicit BaudChange(Display& display) : display_(display), link_(display.link()) {}

    void order(const Call& call, Baud target);
    bool is_at(Baud baud);
    void find_after_damage(Baud before, Baud target);

    Display& display_;
    Link& link_;
};

} // namespace mo
