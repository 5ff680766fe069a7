// The types shared by the steps that turn a font file's glyphs into a display's cells.
//
// A display has no bearings, no kerning and, by default, no spacing: it puts cells side by side. So each
// glyph is placed on a common baseline in a cell of one height, with its share of the white space drawn in.
#pragma once

#include "converters/font/face.hpp"
#include "libmo/text/characters.hpp"

#include <algorithm>
#include <functional>

namespace mo::font {

/// A glyph of a face, with its code in the device font and its current rendering.
struct SelectedGlyph {
    int code = 0;
    char32_t character = 0;
    Face* face = nullptr;
    GlyphIndex glyph{};
    Raster raster;
    bool keeps_bearings = false; ///< keep the font's own spacing, as for native pixels
};
using SelectedGlyphs = std::vector<SelectedGlyph>;

struct Cell {
    int height = 0;
    int ascent = 0;
    int em = 0;

    [[nodiscard]] int descent() const { return height - ascent; }
};

/// One candidate rendering of all the glyphs.
struct FontRendering {
    SelectedGlyphs selection;
    Cell cell;
    Hinter hinter = Hinter::native;
    bool native_pixels = false; ///< from a strike or a pixel font's grid
    bool squeezed = false;      ///< rows were removed from the letters to fit the cell
};

inline bool is_among(char32_t character, std::u32string_view set) {
    return set.find(character) != std::u32string_view::npos;
}

inline bool is_alphanumeric(char32_t character) {
    return text::is_letter(character) || text::is_digit(character);
}

/// How far ink extends above and below the baseline.
struct InkExtent {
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
    [[nodiscard]] Cell tight_cell(int em) const { return {std::max(1, height()), above, em}; }
};

inline InkExtent extent_of(const SelectedGlyphs& selection) {
    InkExtent extent;
    for (const SelectedGlyph& selected : selection) {
        extent.include(selected.raster);
    }
    return extent;
}

/// Removes the glyphs that `wanted` accepts, and returns them.
template <class Predicate>
SelectedGlyphs take_out(SelectedGlyphs& selection, Predicate wanted) {
    const auto rest = std::ranges::stable_partition(selection, std::not_fn(wanted));
    SelectedGlyphs taken(rest.begin(), rest.end());
    selection.erase(rest.begin(), rest.end());
    return taken;
}

} // namespace mo::font
