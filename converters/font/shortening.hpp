// Makes a glyph fit a cell as a pixel font's designer would: by leaving out the rows that say least.
#pragma once

#include "converters/font/proof.hpp"

namespace mo {

/// For a glyph that may be moved up or down.
Raster no_taller_than(Raster raster, Cell cell);
/// Likewise, and then moved as little as brings it into the cell.
Raster moved_into(Raster raster, Cell cell);
/// For one that may not be moved.
Raster on_baseline(Raster raster, Cell cell);
/// Gives nothing unless two columns that lie between its stems are alike.
std::optional<Raster> without_a_spare_column(const Raster& raster);
Raster no_wider_than(Raster raster, int width);

} // namespace mo
