// From a font file's glyphs to a display's cells.
//
// A display has no bearings, no kerning and, by default, no spacing: it puts cells side by side. So each
// glyph is placed on a common baseline in a cell of one height, with its share of the white space drawn in.
#pragma once

#include "converters/font/face.hpp"
#include "libmo/formats/font.hpp"

namespace mo {

/// A glyph that was found, and the code that it is to have.
struct Pick {
    int code = 0;
    char32_t character = 0;
    Face* face = nullptr;
    GlyphIndex glyph{};
    Raster raster;
};

struct Cell {
    int height = 0;
    int ascent = 0;
    int em = 0;
};

/// Chooses the size from `--height` or `--size`, and renders every pick at it. (sizing.cpp)
Cell render_to_fit(std::vector<Pick>& picks, Face& main, const FontOptions& options);

/// Places the rendered picks in their cells. (spacing.cpp)
Font set_in_cells(const std::vector<Pick>& picks, const Face& main, Cell cell);

/// Applies `--monospace` and `--spacing`, without losing ink. (spacing.cpp)
void adjust_widths(Font& font, const FontOptions& options);

} // namespace mo
