#include "converters/compressed.hpp"

#include "libmo/base/files.hpp"

#include <zlib.h>

namespace mo::converters {
namespace {

struct Unpacked {
    Bytes bytes;
    bool whole = false;
};

/// Stops soon after `enough` bytes.
Unpacked unpack_gzip(ByteView file, std::size_t enough) {
    constexpr int gzip_only = 16;
    z_stream stream{.next_in = file.data(), .avail_in = static_cast<uInt>(file.size())};
    int result = inflateInit2(&stream, gzip_only + MAX_WBITS);
    Bytes plain;
    for (Bytes piece(mebibyte / 32); result == Z_OK && plain.size() <= enough;) {
        stream.next_out = piece.data();
        stream.avail_out = static_cast<uInt>(piece.size());
        result = inflate(&stream, Z_NO_FLUSH);
        append(plain, ByteView(piece).first(piece.size() - stream.avail_out));
    }
    inflateEnd(&stream);
    return {std::move(plain), result == Z_STREAM_END};
}

} // namespace

void refuse_archive(ByteView head) {
    if (starts_with(head, "PK\x03\x04")) {
        throw Error(Failure::input, "it is a zip archive",
                    "unpack it, and give the file inside; a mogd font's folder must stay beside its .mgf");
    }
}

bool is_gzip(ByteView head) {
    return starts_with(head, "\x1F\x8B\x08");
}

Bytes gunzip(ByteView file) {
    constexpr std::size_t largest = 48 * mebibyte;
    Unpacked unpacked = unpack_gzip(file, largest);
    if (unpacked.bytes.size() > largest) {
        throw Error(Failure::input, "it unpacks to more than the limit of 48 MiB", "unpack it first");
    }
    if (!unpacked.whole) {
        throw Error(Failure::input, "the gzip file is damaged or cut short", "copy or download it again");
    }
    return std::move(unpacked.bytes);
}

Bytes gunzip_start(ByteView head) {
    return unpack_gzip(head, 0).bytes;
}

} // namespace mo::converters
