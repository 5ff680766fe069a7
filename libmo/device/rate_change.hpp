#pragma once

#include "libmo/link/link.hpp"
#include "libmo/protocol/command_set.hpp"

namespace mo {

/// A unit ignores a change of rate if the host switches sooner than this.
inline constexpr Duration rate_switch_delay = 10ms;

/// Moves a unit from rate to rate without ever losing track of it.
class RateChange {
public:
    /// `type` is the unit's answer to FE 37, by which it is known again.
    RateChange(Link& link, const CommandSet& commands, Byte type)
        : link_(link), commands_(commands), type_(type) {}

    /// Says whether the unit is at the call's rate. If not, the link is at the rate where the unit is.
    bool run(const Call& call, Baud target, int attempts);

private:
    void order(const Call& call, Baud target);
    bool is_at(Baud rate);
    void find_after_damage(Baud before, Baud target);

    Link& link_;
    const CommandSet& commands_;
    Byte type_;
};

} // namespace mo
