// A PNG is a signature and then chunks: a big-endian 4-byte length, a type of four letters, the data, and a
// CRC-32 of the type and the data.
#pragma once

#include "libmo/base/source.hpp"

namespace mo {

inline constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

struct PngChunk {
    std::string type;
    Bytes data;
};

/// Checks the CRC of each chunk that bears on the pixels, and the Adler-32 of the pixels, neither of which
/// stb does. It gives those chunks, but for the pixels of a picture that is not animated.
std::vector<PngChunk> read_png_chunks(const Source& source);

/// For stb alone: it has no CRCs.
Bytes png_from(const std::vector<PngChunk>& chunks);

} // namespace mo
