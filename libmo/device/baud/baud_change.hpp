// Changes a display's baud rate, and finds it again if the change goes wrong.
//
// A baud rate is saved in EEPROM at once, so only the Writer calls these. The display must answer.
#pragma once

#include "libmo/device/display.hpp"

namespace mo::device {

/// A display ignores a change of baud rate if the host switches sooner than this.
inline constexpr Duration baud_switch_delay = 10ms;

/// Says whether the display is at `target`. If not, the link is at the display's baud rate.
bool send_baud_change(Display& display, const Call& call, Baud target, int attempts);
/// For when the display may have gone to that baud rate by itself.
void follow_to_baud(Display& display, Baud baud);

} // namespace mo::device
