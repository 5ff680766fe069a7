// A pixel font that was saved as outlines: squares or dots on a grid, which is found again from them.
#pragma once

#include "converters/font/face.hpp"

namespace mo {

/// In the font's units.
struct PixelGrid {
    double pitch = 0;
    double dot = 0; ///< the size of a dot, if that is what its pixels are
    /// Where one of the lines between pixels lies.
    double x = 0;
    double y = 0;
    int units_per_em = 0;

    /// In pixels, if each of the font's is `times` wide.
    [[nodiscard]] int em(int times) const;
    [[nodiscard]] Raster render(const Outline& outline) const;
};

/// Judges by the font's letters and digits, and by `others`.
std::optional<PixelGrid> find_pixel_grid(Face& face, const std::vector<GlyphIndex>& others);

} // namespace mo
