// Pixels as one bit stream. Neither packing pads a line; only the last byte is padded, with 0 when we write.
//
//   columns  down each column, then the next column; least significant bit first   (legacy units)
//   rows     along each row, then the next row; most significant bit first         (v5 and v8)
//
// A bitmap file is: FF FF (columns only), width, height, the stream.
#pragma once

#include "libmo/base/words.hpp"
#include "libmo/formats/bitmap.hpp"

namespace mo {

enum class Packing { columns, rows };
template <>
inline constexpr auto enum_names<Packing> = named("columns", "rows");

/// Widths and heights are stored in one byte.
inline constexpr int largest_side = 255;

inline std::size_t packed_size(Size size) {
    return divide_up(size.area(), 8);
}
Bytes pack(const Bitmap& bitmap, Packing packing);
Bitmap read_pixels(ByteReader& reader, Size size, Packing packing);

/// The bytes that open a font or bitmap file.
Bytes file_prefix(Packing packing);
void read_file_prefix(ByteReader& reader, Packing packing);

/// Width and height. A bitmap that is empty or too large for them is an input error.
Bytes encode_size(Size size);
Size read_size(ByteReader& reader);

Bytes encode_bitmap(const Bitmap& bitmap, Packing packing);
Bitmap decode_bitmap(ByteView file, Packing packing);

} // namespace mo
