// The three commands that change the rate: by a code, by the rate itself, and by a divisor.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// The command that takes a unit to a rate: its code if it has one, or else a non-standard rate.
Call rate_call(const CommandSet& commands, Baud rate);

bool changes_rate(Op op);
/// The rate that the unit is at after this call, if it is one that changes the rate to a known one.
std::optional<Baud> rate_set_by(const Call& call);

} // namespace mo
