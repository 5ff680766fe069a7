// Restarting a unit by command.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo {

/// A software reset; the unit is back when this returns.
void restart(Writer& writer);

/// What is left to do after files were erased.
enum class Aftercare { none, power_cycle };

/// Restarts the unit if it can be told to, which it wants after a delete, a purge or a new image.
Aftercare settle_filesystem(Writer& writer);

} // namespace mo
