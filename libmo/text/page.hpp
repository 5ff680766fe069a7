// Lines of text, laid out in an area of a screen.
#pragma once

#include "libmo/text/spelling.hpp"
#include "libmo/text/surface.hpp"

namespace mo::text {

enum class Alignment { left, centre, right };
constexpr auto names_for(Alignment /*tag*/) {
    return named("left", "centre", "right");
}

/// What a page replaces.
enum class Replacing { its_letters, its_rows, its_area };

struct PageStyle {
    Rect area;
    Alignment alignment = Alignment::left;
    Overflow overflow = Overflow::cut;
    Replacing replacing = Replacing::its_area;
    /// Whether rows that are too many leave at the top, as on a terminal, rather than at the bottom.
    bool scrolls = false;
};

struct LaidOut : Page {
    bool has_broken_rows = false;
    bool lost_rows = false; ///< with ink in them
};

/// A usage error if not one row fits in the area.
int rows_in(Rect area, const Surface& surface);
LaidOut lay_out(std::span<const Text> lines, Surface& surface, const PageStyle& style, Remarks& remarks);

/// From that position to the screen's bottom right corner. A usage error if it is off the screen.
Rect area_from(Point at, const CommandSet& commands);

} // namespace mo::text
