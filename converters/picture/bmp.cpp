#include "converters/picture/decoders.hpp"

#include <algorithm>
#include <cstdlib>

namespace mo {
namespace {

constexpr std::size_t file_header_size = 14;
constexpr std::size_t os2_header_size = 12;
enum class Compression { none, rle8, rle4 };

struct Header {
    std::size_t pixels_at = 0;
    std::size_t palette_at = 0;
    Size size;
    bool top_down = false;
    std::size_t depth = 0;
    Compression compression = Compression::none;
};

Header read_header(ByteView file) {
    ByteReader reader(file);
    reader.seek(10);
    Header header{.pixels_at = reader.little(4, "the header")};
    const std::size_t info_size = reader.little(4, "the header");
    const std::size_t side_width = info_size == os2_header_size ? 2 : 4;
    const std::int64_t width = static_cast<std::int32_t>(reader.little(side_width, "the header"));
    const std::int64_t height = static_cast<std::int32_t>(reader.little(side_width, "the header"));
    check_picture_size(width, std::abs(height));
    header.palette_at = file_header_size + info_size;
    header.size = {static_cast<int>(width), static_cast<int>(std::abs(height))};
    header.top_down = height < 0;
    reader.take(2, "the header");
    header.depth = reader.little(2, "the header");
    const std::uint32_t compression = info_size == os2_header_size ? 0 : reader.little(4, "the header");
    header.compression = compression <= 2 ? static_cast<Compression>(compression) : Compression::none;
    return header;
}

class RunDecoder {
public:
    RunDecoder(ByteView file, const Header& header)
        : file_(file), header_(header), reader_(file), picture_(header.size) {}

    // Pixels that the runs skip stay transparent, as in browsers.
    Picture decode() {
        enum Escape : Byte { end_of_line, end_of_picture, jump };
        reader_.seek(header_.pixels_at);
        while (at_.y < header_.size.height) {
            const ByteView pair = reader_.take(2, "the pixel data");
            if (pair[0] > 0) {
                for (int i = 0; i < pair[0]; ++i) {
                    put(pair[1], i);
                }
            } else if (pair[1] == end_of_picture) {
                break;
            } else if (pair[1] == end_of_line) {
                at_ = {0, at_.y + 1};
            } else if (pair[1] == jump) {
                const ByteView by = reader_.take(2, "the pixel data");
                at_ = {std::min(at_.x + by[0], header_.size.width), at_.y + by[1]};
            } else {
                const std::size_t per_byte = by_nibbles() ? 2 : 1;
                const ByteView literal = reader_.take(2 * divide_up(pair[1], 2 * per_byte), "the pixel data");
                for (int i = 0; i < pair[1]; ++i) {
                    put(literal[i / per_byte], i);
                }
            }
        }
        return std::move(picture_);
    }

private:
    [[nodiscard]] bool by_nibbles() const { return header_.compression == Compression::rle4; }

    void put(Byte indices, int position) {
        if (at_.x >= header_.size.width) {
            return;
        }
        const int nibble = position % 2 == 0 ? indices >> 4 : indices & 0x0F;
        ByteReader palette(file_);
        palette.seek(header_.palette_at + (std::size_t{4} * (by_nibbles() ? nibble : indices)));
        const ByteView colour = palette.take(3, "the palette");
        picture_.at(at_.x++, header_.top_down ? at_.y : header_.size.height - 1 - at_.y) =
            pixel_from(colour[2], colour[1], colour[0]);
    }

    ByteView file_;
    Header header_;
    ByteReader reader_;
    Picture picture_;
    Point at_;
};

} // namespace

std::optional<Picture> decode_or_check_bmp(ByteView file) {
    const Header header = read_header(file);
    if (header.compression != Compression::none) {
        return RunDecoder(file, header).decode();
    }
    const std::size_t row_bits = header.depth * header.size.width;
    // Some writers leave out the last row's padding.
    if (header.pixels_at + (divide_up(row_bits, 32) * 4 * (header.size.height - 1)) + divide_up(row_bits, 8) >
        file.size()) {
        cut_short();
    }
    return std::nullopt;
}

void check_bmp_header(ByteView head) {
    read_header(head);
}

} // namespace mo
