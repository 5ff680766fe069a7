#include "converters/picture/read/png_chunks.hpp"

#include "converters/picture/read/decoders.hpp"
#include "libmo/base/system.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>
#include <zlib.h>

namespace mo::picture {
namespace {

/// Reads a large file piece by piece, so that it is not in memory beside its pixels.
class PieceReader {
public:
    explicit PieceReader(const Source& source)
        : rest_(source.head()), file_(source.is_whole() ? nullptr : open_file(source.path(), "rb")) {}

    Bytes take(std::size_t count) {
        Bytes piece;
        if (!file_) {
            piece = to_bytes(rest_.first(std::min(count, rest_.size())));
            rest_ = rest_.subspan(piece.size());
        } else if (count <= largest_source) {
            piece.resize(count);
            piece.resize(std::fread(piece.data(), 1, count, file_.get()));
        }
        if (piece.size() < count) {
            picture_truncated();
        }
        return piece;
    }

private:
    ByteView rest_;
    OpenFile file_;
};

/// Inflates the pixel data and discards it, so that zlib verifies the checksum.
class AdlerCheck {
public:
    AdlerCheck() { state_ = inflateInit(&stream_); }
    ~AdlerCheck() { inflateEnd(&stream_); }
    AdlerCheck(const AdlerCheck&) = delete;
    AdlerCheck& operator=(const AdlerCheck&) = delete;

    void feed(ByteView data) {
        constexpr std::size_t most_bytes_a_pixel = 10;
        stream_.next_in = data.data();
        stream_.avail_in = static_cast<uInt>(data.size());
        while (state_ == Z_OK && stream_.avail_in > 0) {
            stream_.next_out = scratch_.data();
            stream_.avail_out = static_cast<uInt>(scratch_.size());
            state_ = inflate(&stream_, Z_NO_FLUSH);
            if (state_ == Z_DATA_ERROR || stream_.total_out > most_bytes_a_pixel * largest_picture) {
                picture_damaged("its pixels do not unpack to their checksum");
            }
        }
    }

private:
    z_stream stream_{};
    int state_ = Z_OK;
    Bytes scratch_ = Bytes(mebibyte / 8);
};

bool affects_pixels(const std::string& type) {
    return std::ranges::count(named("tRNS", "eXIf", "acTL", "fcTL", "fdAT"), type) > 0 ||
           (type[0] & 0x20) == 0;
}

} // namespace

std::vector<PngChunk> read_png_chunks(const Source& source) {
    PieceReader reader(source);
    if (as_text(reader.take(png_signature.size())) != png_signature) {
        picture_damaged("its first bytes were changed, as by a transfer as text");
    }
    std::vector<PngChunk> chunks;
    AdlerCheck pixels;
    bool animated = false;
    while (chunks.empty() || chunks.back().type != "IEND") {
        const std::size_t length = big_endian(reader.take(4));
        const Bytes type = reader.take(4);
        PngChunk chunk{std::string(as_text(type)), reader.take(length)};
        const std::uint32_t stated = big_endian(reader.take(4));
        if (!affects_pixels(chunk.type)) {
            continue;
        }
        const uLong of_type = crc32(0, type.data(), 4);
        if ((length == 0 ? of_type : crc32(of_type, chunk.data.data(), static_cast<uInt>(length))) !=
            stated) {
            picture_damaged(fmt::format("its {} chunk does not have its checksum", chunk.type));
        }
        animated = animated || chunk.type == "acTL";
        // Apple's variant leaves zlib's header and checksum out.
        if (chunk.type == "IDAT" && (chunks.empty() || chunks[0].type != "CgBI")) {
            pixels.feed(chunk.data);
        }
        if (chunk.type != "IDAT" || animated) {
            chunks.push_back(std::move(chunk));
        }
    }
    return chunks;
}

} // namespace mo::picture
