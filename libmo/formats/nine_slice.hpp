// A 9-slice file [manual]: width, height, top, bottom, left, right, then the pixels in rows.
#pragma once
#include "libmo/formats/bitmap.hpp"

namespace mo {

/// The border that keeps its size when a 9-slice is stretched.
struct Insets {
    int top = 0;
    int bottom = 0;
    int left = 0;
    int right = 0;
    bool operator==(const Insets&) const = default;

    [[nodiscard]] bool leave_a_middle(Size size) const {
        return top + bottom < size.height && left + right < size.width;
    }
};

struct NineSlice {
    Bitmap bitmap;
    Insets insets;
    bool operator==(const NineSlice&) const = default;

    /// The corners as they are, with the edges and the middle repeated to fill `size` [assumed: not scaled].
    [[nodiscard]] Bitmap stretched(Size size) const;
};

Bytes encode_nine_slice(const NineSlice& slice);
NineSlice decode_nine_slice(ByteView file);

} // namespace mo
