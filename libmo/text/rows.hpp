// From a line of text to rows of a given width.
#pragma once

#include "libmo/text/lettering.hpp"
#include "libmo/text/visual_order.hpp"

namespace mo::text {

/// What becomes of a line that is wider than a row.
enum class Overflow {
    kept,
    cut,
    folded,  ///< it goes on in the next row, from wherever the edge falls
    wrapped, ///< likewise, but between words
};

struct TextRow {
    Text text; ///< from left to right
    int width = 0;
    Direction direction = Direction::left_to_right;
    bool broken = false; ///< ink was cut off its end, or a word was parted there
};

struct RowWidths {
    int first = 0;
    int others = 0;
};

/// At least one row, of a line that has been `spelled`.
std::vector<TextRow> rows_of(TextView line, Lettering& lettering, Overflow overflow = Overflow::kept,
                             RowWidths widths = {});

} // namespace mo::text
