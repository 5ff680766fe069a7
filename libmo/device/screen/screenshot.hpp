// Reading a unit's screen.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// Failure::unsupported if the unit or the link cannot send it.
Bitmap read_screen(Display& display);

/// That, or another way to see the screen.
using ScreenReader = std::function<Bitmap()>;

} // namespace mo
