// The parts of a POSIX terminal device that differ between Linux and the rest.
#pragma once

#include "libmo/base/time.hpp"

#include <optional>
#include <string>

namespace mo::tty {

/// Any baud rate, not only those that termios has names for.
bool set_rate(int descriptor, Baud baud);
std::optional<Baud> rate_of(int descriptor);

bool is_pty(int descriptor, const std::string& device);
/// When the device's node was made, which tells a pty from an earlier one of the same name.
std::string creation_time(int descriptor);
/// Whether another program has claimed the device. Only root gets far enough to ask.
bool is_exclusive(int descriptor);
/// Sets or clears the driver's low-latency mode, and says whether that changed it.
bool set_low_latency(int descriptor, bool low);

} // namespace mo::tty
