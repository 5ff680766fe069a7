// Giving a setting its value, and knowing as much of the result as the display can tell.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo {

/// Whether the display can be asked for the value that this call sets. Most settings cannot be read.
bool can_read_back(const Display& display, const Call& call);
/// The stored customer data or serial number, in the form of the call that would set it.
Call read_back(Display& display, Op setter);
/// Whether the display has this value already, if that can be known.
std::optional<bool> has_value(Display& display, const Call& call);

/// Sends the calls of one setting, all of them even after Ctrl-C, so that Remember is never left on.
/// Says whether the display confirmed the value; one that it contradicts is Failure::differs. Where a lock
/// could keep the value from being saved and nothing would show that, the lock is lifted first.
bool apply_setting(Writer& writer, const std::vector<Call>& calls);

} // namespace mo
