// Makes PNG files chunk by chunk.
#pragma once

#include "libmo/base/bytes.hpp"

#include <zlib.h>

namespace mo::test {

inline Bytes deflated(const Bytes& plain) {
    uLongf size = compressBound(static_cast<uLong>(plain.size()));
    Bytes packed(size);
    compress(packed.data(), &size, plain.data(), static_cast<uLong>(plain.size()));
    packed.resize(size);
    return packed;
}
inline void append_big_endian(Bytes& to, std::size_t value) {
    for (const int shift : {24, 16, 8, 0}) {
        to.push_back(static_cast<Byte>(value >> shift));
    }
}
/// It adds the checksums, and IEND.
inline Bytes png_with(std::vector<std::pair<std::string, Bytes>> chunks) {
    Bytes file = to_bytes("\x89PNG\r\n\x1A\n");
    chunks.emplace_back("IEND", Bytes{});
    for (const auto& [type, data] : chunks) {
        Bytes chunk = to_bytes(type);
        append(chunk, data);
        append_big_endian(file, data.size());
        append(file, chunk);
        append_big_endian(file, crc32(0, chunk.data(), static_cast<uInt>(chunk.size())));
    }
    return file;
}

} // namespace mo::test
