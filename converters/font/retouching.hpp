// Mends single glyphs of a rendering, by drawing them a little wider or with the other hinter.
#pragma once

#include "converters/font/critic.hpp"

namespace mo {

/// The glyph, made to fit the proof's cell.
Raster draw_into(const Proof& proof, const Pick& pick, Pen pen);

/// Mends the picks from `first` on: counters that are filled, strokes that are broken or astray, uneven
/// stems, and glyphs that came out as another.
void retouch(Proof& proof, GlyphScorer& critic, std::size_t first = 0);

} // namespace mo
