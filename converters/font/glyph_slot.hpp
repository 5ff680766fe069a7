// What FreeType has loaded, as pixels.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/freetype.hpp"

namespace mo {

/// From FreeType's 64ths, rounded.
int pixels_of(FT_Pos distance);

Raster raster_of(FT_GlyphSlot slot, Thin thin);
Outline outline_of(FT_GlyphSlot slot);

struct ColourLayer {
    FT_UInt glyph = 0;
    bool white = false;
};
/// The plain glyphs that a glyph of COLR version 0 is painted from, lowest first. Any other glyph has none.
std::vector<ColourLayer> colour_layers(FT_Face face, FT_UInt glyph);

} // namespace mo
