// Converts pictures to bitmaps, masks and 9-slices.
#pragma once

#include "converters/picture/picture_options.hpp"
#include "libmo/base/observer.hpp"

namespace mo::picture {

/// Warns, and names the option to try, if the result is all paper or all ink.
Bitmap to_bitmap(const Canvas& canvas, const PictureOptions& options, Observer& observer);
/// The opaque pixels or, in a picture without transparency, the ink.
Bitmap to_mask(const Canvas& canvas, const PictureOptions& options, Observer& observer);

/// Whether the name ends in `.9.png`, which implies a border of 9-slice guides.
bool has_guides(const Path& path);

enum class SlicePart { picture, mask };
/// Without `insets` in the options, the picture must have the guide border of a `.9.png`.
NineSlice to_nine_slice(const Canvas& canvas, const PictureOptions& options, SlicePart part, bool framed,
                        Observer& observer);

} // namespace mo::picture
