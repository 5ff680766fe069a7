// Keeps a line a line when a picture is reduced.
//
// A line that covers less than half of each new pixel would vanish. So, as in a font's rasteriser, the source
// is scanned through the middle of each new row and column, and a stroke that left no pixel there is given
// one.
#pragma once

#include "converters/picture/picture.hpp"

namespace mo {

/// `small` is the reduction of `shapes`, thresholded. It is changed only if lines were lost, and not merely a
/// corner or a tip. Gaps within shapes count as lines too.
void restore_thin_lines(Bitmap& small, const Picture& shapes);

} // namespace mo
