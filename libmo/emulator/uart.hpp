// Why bytes turn into others when the two ends of a line are at different rates.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"

namespace mo::emulator {

/// What a UART at `heard_at` makes of bytes sent back to back at `sent_at`, on a line that is idle before and
/// after. It starts at a falling edge and samples the middle of each bit. A frame without a stop bit is
/// delivered all the same, as the units' microcontrollers do unless their firmware checks [assumed: it does
/// not].
Bytes resample(ByteView bytes, Baud sent_at, Baud heard_at);

} // namespace mo::emulator
