// Fits accented letters into a cell that has no spare rows for the accent. As in a pixel font, the letter is
// shortened and gets the smallest accent that is still recognisable.
#pragma once

#include "converters/font/font_rendering.hpp"

#include <functional>

namespace mo::font {

/// Returns an unaccented letter as rendered in the cell, or nothing if the font lacks it.
using PlainLetter = std::function<std::optional<Raster>(char32_t)>;

/// Composes the base letter with a built-in accent bitmap. Returns nothing unless the character is a letter
/// with one of the common accents.
std::optional<Raster> with_small_accent(char32_t character, Cell cell, const PlainLetter& plain);

/// Keeps the font's own accent, for cells large enough: the letter is rendered shorter and the accent closer.
/// Returns nothing if the glyph already fits or has no accent.
std::optional<Raster> with_own_accent(const SelectedGlyph& selected, RenderParams params, Cell cell);

/// Fits a glyph into a cell whose size was chosen without it.
Raster into_cell(const Raster& raster, char32_t character, Cell cell, const PlainLetter& plain);

} // namespace mo::font
