// Repairs a display that answers, so that it is readable and reachable, after a power cycle too.
#pragma once

#include "libmo/device/writer.hpp"

namespace mo::device {

struct RepairOptions {
    bool keep_contrast = false;
    bool to_defaults = false; ///< every other saved setting too, and the factory's baud rate and address
    /// Asked only where the display cannot say whether it has font 1.
    std::function<bool()> may_replace_font;
};

struct Repairs {
    Names done;
    /// What will keep text from showing, and is the user's to remove; each with the command that does.
    Names remaining;
    bool text_seen = false; ///< on the screen, as read back
};

Repairs repair(Writer& writer, const RepairOptions& options);

} // namespace mo::device
