// Restarting a display by command.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo {

/// A software reset; the display is back when this returns.
void restart(Writer& writer);

/// What is left to do after files were erased.
enum class PowerCycle { not_needed, needed };

/// Restarts the display if it can be told to, which it wants after a delete, a purge or a new image.
PowerCycle restart_after_erase(Writer& writer);

} // namespace mo
