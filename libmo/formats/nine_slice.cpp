#include "libmo/formats/nine_slice.hpp"

#include "libmo/formats/packing.hpp"

#include <algorithm>

namespace mo {
namespace {

struct Axis {
    int source;
    int target;
    int before;
    int after;

    [[nodiscard]] int source_of(int position) const {
        // In a target too small for both borders, each gets its own half.
        const bool in_first_border =
            position < before && position < std::max((target + 1) / 2, target - after);
        if (in_first_border) {
            return position;
        }
        if (position >= target - after) {
            return source - (target - position);
        }
        return before + ((position - before) % std::max(1, source - before - after));
    }
};

} // namespace

Bitmap NineSlice::stretched(Size size) const {
    const Axis across{bitmap.width(), size.width, insets.left, insets.right};
    const Axis down{bitmap.height(), size.height, insets.top, insets.bottom};
    return make_bitmap(size, [&](int x, int y) { return bitmap.at(across.source_of(x), down.source_of(y)); });
}

Bytes encode_nine_slice(const NineSlice& slice) {
    Bytes file = encode_size(slice.bitmap.size());
    for (const int inset : {slice.insets.top, slice.insets.bottom, slice.insets.left, slice.insets.right}) {
        file.push_back(low_byte(inset));
    }
    append(file, pack(slice.bitmap, Packing::rows));
    return file;
}

NineSlice decode_nine_slice(ByteView file) {
    ByteReader reader(file);
    const Size size = read_size(reader);
    const ByteView sides = reader.take(4, "the header");
    const Insets insets{sides[0], sides[1], sides[2], sides[3]};
    if (insets.top + insets.bottom > size.height || insets.left + insets.right > size.width) {
        damaged_at(2, "the insets are larger than the picture");
    }
    NineSlice slice{read_pixels(reader, size, Packing::rows), insets};
    reader.expect_end();
    return slice;
}

} // namespace mo
