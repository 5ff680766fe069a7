// Telling a serial line from a bridge, such as Bluetooth's, whose far side keeps one baud rate whatever the
// port is set to. Over a bridge, a display that is told to change its baud rate is lost.
//
// The display is asked for its type with the port at over twenty times its baud rate. On a serial line each
// such byte is shorter than half a bit, so the display takes it for noise and prints nothing [assumed]. Over
// a bridge it answers.
#pragma once

#include "libmo/device/display.hpp"

namespace mo::device {

/// The display must answer. It is tested each time, since a port can be wired anew.
bool is_behind_bridge(Display& display);
/// Whether a serial port's baud rate says nothing of the display's: it is a bridge, and the user named none.
/// An earlier test is believed here, so that a job that changes nothing does not repeat it.
bool hides_baud_rate(Display& display);
/// Whether a display that went to this baud rate by itself might be out of reach.
bool may_not_carry(Display& display, Baud baud);

} // namespace mo::device
