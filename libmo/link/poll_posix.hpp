#pragma once

#include "libmo/base/time.hpp"

#include <poll.h>

#include <span>

namespace mo {

/// As `poll`, and as precise as the system allows.
void wait_for(std::span<pollfd> watched, Duration wait);

} // namespace mo
