// Dropout control for downscaled pictures.
//
// A line that covers less than half of each output pixel would vanish. As in a font rasteriser, the source is
// scanned through the middle of each output row and column, and a stroke that set no pixel there gets one.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo::picture {

/// `small` is `shapes` downscaled and thresholded. It changes only if lines were lost, not just a corner or a
/// tip. Thin gaps within shapes count as lines too.
void restore_thin_lines(Bitmap& small, const Picture& shapes);

} // namespace mo::picture
