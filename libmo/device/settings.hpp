// Writes a setting and reads it back where the display allows, and restarts a display.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo::device {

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

/// A software reset; the display is back when this returns.
void restart(Writer& writer);

/// Whether a display that cannot be reset must be switched off and on, after files were erased.
enum class PowerCycle { not_needed, needed };

/// Restarts the display if it can be told to, which it wants after a delete, a purge or a new image.
PowerCycle restart_after_erase(Writer& writer);

} // namespace mo::device
