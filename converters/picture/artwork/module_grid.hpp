// Artwork that is made of squares, as a QR code or pixel art is. It stays itself only if every square gets
// the same whole number of pixels.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo {

/// How many edges between light and dark lie on each line between two columns, and between two rows.
struct EdgeCounts {
    std::vector<std::size_t> across;
    std::vector<std::size_t> down;
    std::size_t lone_pixels = 0; ///< that have an edge on two opposite sides
    bool crisp = true;           ///< it has few shades, so no edge is smoothed

    /// Counts another picture of the same size too.
    void add(const Picture& picture);
};

struct ModuleGrid {
    /// One direction of it, in the source's pixels.
    struct Axis {
        double origin = 0; ///< of the first module
        int modules = 0;
        int margin_before = 0; ///< modules before the first edge
        int margin_after = 0;
    };
    double pitch = 1;
    Axis x;
    Axis y;

    [[nodiscard]] Size modules() const { return {x.modules, y.modules}; }
    /// With as little of its margins cut as makes it fit, if that leaves one module of them.
    [[nodiscard]] std::optional<ModuleGrid> cut_to(Size box) const;
    /// Cut or padded to whole modules.
    [[nodiscard]] Picture aligned(const Picture& picture) const;
};

/// Of that part of the pictures. The grid counts from the part's corner.
std::optional<ModuleGrid> find_module_grid(const EdgeCounts& edges, Rect part);

} // namespace mo
