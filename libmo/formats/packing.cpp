#include "libmo/formats/packing.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

struct BitPlace {
    std::size_t byte;
    Byte mask;
};

BitPlace place_of(int x, int y, Size size, Packing packing) {
    const bool columns = packing == Packing::columns;
    const auto bit = static_cast<std::size_t>(columns ? (x * size.height) + y : (y * size.width) + x);
    return {bit / 8, low_byte(columns ? 0x01 << (bit % 8) : 0x80 >> (bit % 8))};
}

} // namespace

Bytes pack(const Bitmap& bitmap, Packing packing) {
    Bytes bytes(packed_size(bitmap.size()));
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            if (bitmap.at(x, y)) {
                const BitPlace place = place_of(x, y, bitmap.size(), packing);
                bytes[place.byte] |= place.mask;
            }
        }
    }
    return bytes;
}

Bitmap read_pixels(ByteReader& reader, Size size, Packing packing) {
    const ByteView bytes = reader.take(packed_size(size), "the pixel data");
    return make_bitmap(size, [&](int x, int y) {
        const BitPlace place = place_of(x, y, size, packing);
        return (bytes[place.byte] & place.mask) != 0;
    });
}

Bytes file_prefix(Packing packing) {
    return packing == Packing::columns ? Bytes{0xFF, 0xFF} : Bytes{};
}

void read_file_prefix(ByteReader& reader, Packing packing) {
    for (const Byte expected : file_prefix(packing)) {
        if (reader.byte("the header") != expected) {
            damaged_at(reader.offset() - 1, "a file packed in columns starts with FF FF");
        }
    }
}

Bytes encode_size(Size size) {
    if (size.area() == 0 || !size.fits_in({largest_side, largest_side})) {
        throw Error(reason::too_large,
                    fmt::format("a display's file holds 1x1 to 255x255 pixels, not {}", to_string(size)),
                    advice::shrink_picture());
    }
    return {low_byte(size.width), low_byte(size.height)};
}

Size read_size(ByteReader& reader) {
    const ByteView sides = reader.take(2, "the header");
    if (sides[0] == 0 || sides[1] == 0) {
        damaged_at(reader.offset() - 2, "the width or the height is 0");
    }
    return {sides[0], sides[1]};
}

Bytes encode_bitmap(const Bitmap& bitmap, Packing packing) {
    Bytes file = file_prefix(packing);
    append(file, encode_size(bitmap.size()));
    append(file, pack(bitmap, packing));
    return file;
}

Bitmap decode_bitmap(ByteView file, Packing packing) {
    ByteReader reader(file);
    read_file_prefix(reader, packing);
    Bitmap bitmap = read_pixels(reader, read_size(reader), packing);
    reader.expect_end();
    return bitmap;
}

} // namespace mo
