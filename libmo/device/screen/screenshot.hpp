// Reading a display's screen.
#pragma once

#include "libmo/device/display.hpp"

namespace mo::device {

/// Failure::unsupported if the display or the link cannot send it.
Bitmap read_screen(Display& display);

} // namespace mo::device
