// Covers the pixels that are wrong with bitmaps and filled rectangles, in few bytes.
//
// Each patch holds only wanted pixels, so nothing flickers. None depends on the unit's drawing colour.
#pragma once

#include "libmo/screen/strokes.hpp"

namespace mo {

/// Both bitmaps are as large as the screen. Nothing outside `area` is touched, or need be right in `wanted`.
Strokes patches_for(const CommandSet& commands, const Bitmap& wanted, const Bitmap& wrong, Rect area);

} // namespace mo
