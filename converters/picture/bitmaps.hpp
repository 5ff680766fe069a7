// Pictures become bitmaps, masks and 9-slices. The steps are always: crop, rotate, fit, ink.
#pragma once

#include "converters/option.hpp"
#include "converters/picture/dither.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/formats/nine_slice.hpp"
#include "libmo/formats/packing.hpp"

namespace mo {

struct PictureOptions {
    Inking inking;
    std::optional<Rect> crop;
    int quarter_turns = 0;
    std::optional<Size> fit;
    bool fit_screen = false;
    int grow = 0;
    std::optional<Insets> insets;
    std::optional<int> delay_ms;

    /// What the result must fit in: the screen if the unit is known. It is set by the converter, not the
    /// user.
    Size largest{largest_side, largest_side};

    Options options();
    Options mask_options();
    Options nine_slice_options();
    Options animation_options();
};

Bitmap to_bitmap(const Picture& picture, const PictureOptions& options);
/// What is opaque; in a picture without transparency, the ink.
Bitmap to_mask(const Picture& picture, const PictureOptions& options);
/// Warns, and names the option to try, if a picture has given no ink at all.
void warn_if_blank(const Bitmap& bitmap, const Picture& picture, Observer& observer);

/// Whether its name says that it has the guide border of a `.9.png`.
bool has_guides(const Path& path);

enum class SlicePart { picture, mask };
/// Without `insets` in the options, the picture must have the guide border of a `.9.png`.
NineSlice to_nine_slice(const Picture& picture, const PictureOptions& options, SlicePart part, bool framed,
                        Observer& observer);

} // namespace mo
