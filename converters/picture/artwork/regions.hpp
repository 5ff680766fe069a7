// A picture as connected areas of one colour, and which of them touch.
#pragma once

#include "libmo/formats/bitmap.hpp"

#include <functional>

namespace mo {

struct Region {
    Byte colour = 0;
    std::size_t area = 0;
    bool at_border = false;
    std::vector<std::size_t> neighbours; ///< that share an edge with it
};

/// A stretch of one row.
struct Run {
    int y = 0;
    int left = 0;
    int right = 0; ///< one past its end
    std::size_t region = 0;
};

struct Regions {
    std::vector<Region> regions;
    std::vector<Run> runs;
};

/// `fill_row` gives the colours of a row. Colour 0 is joined by edges only, and the others by corners too, so
/// that a thin diagonal line is one region and encloses another. Gives nothing for a picture of over a
/// million runs.
std::optional<Regions> regions_of(Size size, const std::function<void(int y, Bytes& colours)>& fill_row);
/// Ink is colour 1. It is for one of a display's size.
Regions regions_of(const Bitmap& bitmap);

} // namespace mo
