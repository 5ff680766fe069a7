// Telling a serial line from a bridge, such as Bluetooth's, whose far side keeps one baud rate whatever the
// port is set to. Over a bridge, a display that is told to change its baud rate is lost.
//
// The display is asked for its type with the port at over twenty times its baud rate. On a serial line each
// such byte is shorter than half a bit, so the display takes it for noise and prints nothing [assumed]. Over
// a bridge it answers.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// The display must answer. A port that has passed once is not tried again.
bool is_behind_bridge(Display& display);

} // namespace mo
