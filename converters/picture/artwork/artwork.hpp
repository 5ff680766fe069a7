// Segments flat artwork into a background and the shapes that differ from it in colour or opacity.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo::picture {

struct Artwork {
    /// `ink` is how much of each pixel the shapes cover.
    Picture shapes;
    bool dark_background = false;
    /// Whether a plain darkness threshold gives the same shapes, apart from their edges.
    bool matches_threshold = false;
};

/// Returns nothing for a photograph or a scan.
std::optional<Artwork> as_artwork(const Canvas& canvas);

} // namespace mo::picture
