#pragma once

#include "libmo/device/display.hpp"

#include <functional>

namespace mo {

struct RepairOptions {
    bool keep_contrast = false;
    /// Asked only where the unit cannot say whether it has font 1.
    std::function<bool()> may_replace_font;
};

/// Puts a unit that answers into a state in which it can be read and reached. Gives what it did.
Names repair(Display& display, const RepairOptions& options);

} // namespace mo
