// Side bearings: the blank columns that are stored as part of each glyph.
#pragma once

#include "converters/font/proof.hpp"
#include "libmo/formats/font.hpp"

namespace mo {

Font set_in_cells(const Proof& proof, const Face& main, Hinting hinting);
/// Applies `--monospace` and `--spacing`, without losing ink.
void adjust_widths(Font& font, const FontOptions& options);

} // namespace mo
