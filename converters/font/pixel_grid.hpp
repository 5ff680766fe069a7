// Recovers the grid of a pixel font that was saved as outlines of squares or dots.
#pragma once

#include "converters/font/face.hpp"

namespace mo::font {

/// All lengths are in font units.
struct PixelGrid {
    double pitch = 0;
    double dot = 0; ///< the dot diameter, or 0 if the pixels are squares
    /// The offset of the grid lines.
    double x = 0;
    double y = 0;
    int units_per_em = 0;

    /// The em in pixels, when scaled up `times`.
    [[nodiscard]] int em(int times) const;
    [[nodiscard]] Raster render(const Outline& outline) const;
};

/// Detects the grid from the font's letters and digits, and from `others`.
std::optional<PixelGrid> find_pixel_grid(Face& face, const std::vector<GlyphIndex>& others);

} // namespace mo::font
