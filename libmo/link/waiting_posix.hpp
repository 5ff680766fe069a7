// Waiting for descriptors. Linux and the other systems each have a source file.
#pragma once

#include "libmo/base/time.hpp"

#include <poll.h>

#include <span>

namespace mo {

/// As `poll`, for either POLLIN or POLLOUT, and as precise as the system allows. `revents` is not 0 where a
/// read or a write would not wait, which includes a hang-up.
void wait_for(std::span<pollfd> watched, Duration wait);

} // namespace mo
