// A display that was named, and does not answer.
#pragma once

#include "libmo/base/time.hpp"

#include <optional>

namespace mo {

struct WriteOnly {
    std::optional<Baud> assumed_baud; ///< none where the baud rate is not ours to know
};

} // namespace mo
