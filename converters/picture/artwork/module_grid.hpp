// Detects artwork made of square modules, such as a QR code or pixel art. It survives scaling only if every
// module gets the same whole number of pixels.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo::picture {

/// The number of light/dark transitions at each column boundary and each row boundary.
struct EdgeCounts {
    std::vector<std::size_t> across;
    std::vector<std::size_t> down;
    std::size_t lone_pixels = 0; ///< pixels with a transition on two opposite sides
    bool crisp = true;           ///< there are few shades, so no edge is anti-aliased

    /// Adds a picture's transitions. All pictures must have one size.
    void add(const Picture& picture);
};

struct ModuleGrid {
    /// One axis of the grid, in source pixels.
    struct Axis {
        double origin = 0; ///< where the first module starts
        int modules = 0;
        int margin_before = 0; ///< modules before the first edge
        int margin_after = 0;
    };
    double pitch = 1;
    Axis x;
    Axis y;

    [[nodiscard]] Size modules() const { return {x.modules, y.modules}; }
    /// Trims as little margin as needed to fit `box`. Returns nothing if under one module of margin would
    /// remain.
    [[nodiscard]] std::optional<ModuleGrid> trimmed_to(Size box) const;
    /// Crops or pads the picture to whole modules.
    [[nodiscard]] Picture aligned(const Picture& picture) const;
};

/// Detects a grid within `part`. The grid's origin is relative to the corner of `part`.
std::optional<ModuleGrid> find_module_grid(const EdgeCounts& edges, Rect part);

} // namespace mo::picture
