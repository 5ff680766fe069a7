// Side bearings: the blank columns that are stored as part of each glyph.
#pragma once

#include "converters/font/font_rendering.hpp"
#include "libmo/formats/font.hpp"

namespace mo::font {

Font set_in_cells(const FontRendering& rendering, const Face& main, Hinting hinting);
/// Applies `--monospace` and `--spacing`, without losing ink.
void adjust_widths(Font& font, const FontOptions& options);

} // namespace mo::font
