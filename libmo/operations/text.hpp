// Writes UTF-8 text on the screen.
//
// The display draws the text itself wherever that is enough: at its cursor, or from a position in a stored
// font. What needs measures is laid out by the host, and on a graphic display sent as pixels, which no
// setting of the display alters.
#pragma once

#include "libmo/operations/text_style.hpp"

namespace mo::operations {

struct TextRequest {
    Text text;
    TextStyle style;
    std::optional<Point> at;
    std::optional<int> row;
    bool strict = false;
};

/// Gives the number of characters. Text that cannot show is a usage error, and then nothing is sent.
std::size_t write_text(ports::Connection& connection, const TextRequest& request);

} // namespace mo::operations
