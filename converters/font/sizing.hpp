// Finds the em at which an outline font fills a cell.
#pragma once

#include "converters/font/font_rendering.hpp"

namespace mo::font {

/// Whether an over-tall bar or bracket shrinks the whole font, or is shortened itself.
enum class Brackets { whole, shortened };

/// Renders at the largest em that fits `height`.
FontRendering fit_height(SelectedGlyphs selection, int height, Hinter hinter, Brackets brackets);
/// Renders at a larger em, if ascenders still fit and descenders lose at most one row.
FontRendering enlarged_by_a_row(FontRendering rendering);
/// Renders at `em`, in a cell exactly as tall as the ink.
FontRendering at_em(SelectedGlyphs selection, int em, Hinter hinter);

/// Places the baseline so that spare rows are split above and below `all`. `fixed` is the extent of the
/// glyphs that cannot be shifted.
Cell cell_around(InkExtent all, InkExtent fixed, int height, int em);

bool is_bracket(char32_t character);
/// How many rows a glyph may be shifted vertically before it forces a smaller font.
int slack_of(char32_t character, int height);

} // namespace mo::font
