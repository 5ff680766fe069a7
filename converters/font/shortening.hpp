// Fits a glyph to a cell as a pixel font designer would: by dropping its most redundant rows or columns.
#pragma once

#include "converters/font/font_rendering.hpp"

namespace mo::font {

/// Shortens a glyph to the cell's height, for one that may be shifted vertically.
Raster no_taller_than(Raster raster, Cell cell);
/// Shortens a glyph to the cell's height, and shifts it just enough to lie inside.
Raster moved_into(Raster raster, Cell cell);
/// Shortens a glyph to fit the cell without leaving the baseline.
Raster on_baseline(Raster raster, Cell cell);
/// Drops one of two identical columns between stems. Returns nothing if there are none.
std::optional<Raster> without_a_spare_column(const Raster& raster);
Raster no_wider_than(Raster raster, int width);

} // namespace mo::font
