// What FreeType has loaded, as pixels.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/freetype.hpp"

namespace mo {

/// Rounds FreeType's 26.6 fixed point to pixels.
int pixels_of(FT_Pos distance);

Raster raster_of(FT_GlyphSlot slot, DropoutControl dropout);
Outline outline_of(FT_GlyphSlot slot);

struct ColourLayer {
    FT_UInt glyph = 0;
    bool white = false;
};
/// The layers of a COLR version 0 glyph, bottom first. Empty for any other glyph.
std::vector<ColourLayer> colour_layers(FT_Face face, FT_UInt glyph);

} // namespace mo
