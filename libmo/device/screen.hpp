#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// The screen's pixels. An emulator in this process shows them even if its dialect cannot.
Bitmap read_screen(Display& display);

} // namespace mo
