// Accented letters in a cell that has no rows to spare for them. As in a pixel font, the letter is shortened,
// and gets the smallest mark that still says which accent it is.
#pragma once

#include "converters/font/proof.hpp"

#include <functional>

namespace mo {

/// Gives a letter without marks as it is drawn in the cell, or nothing if the font lacks it.
using PlainLetter = std::function<std::optional<Raster>(char32_t)>;

/// Gives nothing unless the character is a letter with one of the common accents.
std::optional<Raster> with_small_accent(char32_t character, Cell cell, const PlainLetter& plain);

/// For a cell that is large enough for the font's own accent: the letter is drawn lower, and the accent
/// nearer. Gives nothing if the glyph fits as it is, or has no accent.
std::optional<Raster> with_own_accent(const Pick& pick, Pen pen, Cell cell);

/// Any glyph, made to fit a cell that was measured without it.
Raster into_cell(const Raster& raster, char32_t character, Cell cell, const PlainLetter& plain);

} // namespace mo
