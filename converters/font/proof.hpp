// From a font file's glyphs to a display's cells.
//
// A display has no bearings, no kerning and, by default, no spacing: it puts cells side by side. So each
// glyph is placed on a common baseline in a cell of one height, with its share of the white space drawn in.
#pragma once

#include "converters/font/face.hpp"

namespace mo {

/// A glyph that was found, and the code that it is to have.
struct Pick {
    int code = 0;
    char32_t character = 0;
    Face* face = nullptr;
    GlyphIndex glyph{};
    Raster raster;
    bool as_drawn = false; ///< the raster is the font's own pixels, and keeps the font's own spacing
};
using Picks = std::vector<Pick>;

struct Cell {
    int height = 0;
    int ascent = 0;
    int em = 0;

    [[nodiscard]] int descent() const { return height - ascent; }
};

/// One way of rendering all the glyphs.
struct Proof {
    Picks picks;
    Cell cell;
    Hinter hinter = Hinter::own;
    bool own_pixels = false; ///< a strike, or a pixel font's grid
    bool squeezed = false;   ///< rows were taken out of its letters
};

/// How far ink reaches above and below the baseline.
struct Reach {
    int above = 0;
    int below = 0;
    int tallest = 0;

    /// `slack` is how far the glyph may be moved up or down.
    void include(const Raster& raster, int slack = 0) {
        above = std::max(above, raster.top - slack);
        below = std::max(below, raster.depth() - slack);
        tallest = std::max(tallest, raster.ink.height());
    }
    [[nodiscard]] int height() const { return std::max(above + below, tallest); }
};

inline Reach reach_of(const Picks& picks) {
    Reach reach;
    for (const Pick& pick : picks) {
        reach.include(pick.raster);
    }
    return reach;
}

/// Takes the picks that `wanted` accepts out of `picks`.
template <class Predicate>
Picks take_out(Picks& picks, Predicate wanted) {
    const auto rest = std::ranges::stable_partition(picks, std::not_fn(wanted));
    Picks taken(rest.begin(), rest.end());
    picks.erase(rest.begin(), rest.end());
    return taken;
}

} // namespace mo
