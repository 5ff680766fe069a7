// Connected-component labelling: a picture's regions of one colour, and which of them touch.
#pragma once

#include "libmo/formats/bitmap.hpp"

#include <functional>

namespace mo::picture {

struct Region {
    Byte colour = 0;
    std::size_t area = 0;
    bool at_border = false;
    std::vector<std::size_t> neighbours; ///< regions that share an edge with this one
};

/// A horizontal run of one colour.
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

/// `fill_row` supplies each row's colours. Colour 0 is 4-connected and the others 8-connected, so that a thin
/// diagonal line is one region and can enclose another. Returns nothing above a million runs.
std::optional<Regions> regions_of(Size size, const std::function<void(int y, Bytes& colours)>& fill_row);
/// Ink is colour 1. For display-sized bitmaps, which stay below the limit on runs.
Regions regions_of(const Bitmap& bitmap);

} // namespace mo::picture
