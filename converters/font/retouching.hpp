// Fixes individual glyphs by rendering them at another width or with the other hinter.
#pragma once

#include "converters/font/glyph_scorer.hpp"

namespace mo::font {

/// Renders one glyph with dropout control, fitted to the font's cell.
Raster render_in_cell(const FontRendering& rendering, const SelectedGlyph& selected, RenderParams params);

/// Fixes the glyphs from index `first` on: filled counters, broken or misplaced strokes, uneven stems, and
/// glyphs identical to another.
void retouch(FontRendering& rendering, GlyphScorer& scorer, std::size_t first = 0);

} // namespace mo::font
