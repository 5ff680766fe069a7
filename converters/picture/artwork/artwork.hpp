// Flat artwork, seen for what it is: a ground, and shapes that differ from it in colour or opacity.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo {

struct Artwork {
    /// `ink` is how much of each pixel the shapes cover.
    Picture shapes;
    bool dark_ground = false;
    /// Whether taking the dark parts as ink shows the same shapes, but for their edges.
    bool shows_by_darkness = false;
};

/// Gives nothing for a photograph or a scan.
std::optional<Artwork> as_artwork(const Canvas& canvas);

} // namespace mo
