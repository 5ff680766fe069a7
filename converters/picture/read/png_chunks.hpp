// A PNG is a signature and then chunks: a big-endian 4-byte length, a type of four letters, the data, and a
// CRC-32 of the type and the data.
#pragma once

#include "libmo/base/source.hpp"

namespace mo::picture {

inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

struct PngChunk {
    std::string type;
    Bytes data;
};

/// Verifies the CRC of each chunk that affects the pixels, and the pixels' Adler-32; stb checks neither.
/// Returns those chunks, without IDAT unless the picture is animated.
std::vector<PngChunk> read_png_chunks(const Source& source);

} // namespace mo::picture
