// Beeps in scripts. A beep must end before the delay that follows it does, and a delay lasts at most two
// seconds.
#pragma once

#include "libmo/protocol/command_set.hpp"
#include "libmo/protocol/script.hpp"

namespace mo::script {

/// Tracks a script's calls, to check each delay against the beep before it.
class Beeps {
public:
    /// Returns the reason if `call` is a delay shorter than the preceding beep.
    Breach follow(const Call& call);
    /// Checks a `wait`, which may become several delays, against the preceding beep.
    Breach follow_wait(int ms);

private:
    int sounding_ms_ = 0;
};

/// Splits each beep that outlasts the first delay of a long wait into one beep per delay.
void spread_long_beeps(Script& script, const CommandSet& commands);

} // namespace mo::script
