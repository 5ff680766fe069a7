// Targa: an 18-byte header, a comment, a palette, and pixels that may be run-length encoded. stb decodes it.
#include "converters/picture/read/decoders.hpp"

#include <array>

namespace mo::picture {
namespace {

constexpr std::size_t tga_header_size = 18;

struct TgaHeader {
    explicit TgaHeader(ByteView file)
        : comment_bytes(file[0]), has_palette(file[1]), kind(file[2] & ~8),
          run_length_encoded((file[2] & 8) != 0), colours(little_endian(file.subspan(5, 2))),
          colour_depth(file[7]), size{static_cast<int>(little_endian(file.subspan(12, 2))),
                                      static_cast<int>(little_endian(file.subspan(14, 2)))},
          depth(file[16]), from_right((file[17] & 0x10) != 0), interleaved(file[17] >= 0x40) {}

    std::size_t comment_bytes;
    int has_palette;
    int kind; ///< 1 for a palette, 2 for colour, 3 for grey
    bool run_length_encoded;
    std::size_t colours;
    std::size_t colour_depth;
    Size size;
    std::size_t depth;
    bool from_right;
    bool interleaved;
};

bool is_tga_depth(std::size_t depth) {
    return std::ranges::count(std::array{8U, 15U, 16U, 24U, 32U}, depth) > 0;
}

} // namespace

bool is_tga(ByteView head) {
    if (head.size() <= tga_header_size) {
        return false;
    }
    const TgaHeader header(head);
    const bool kind_fits = header.kind == 1
                               ? header.has_palette == 1 && is_tga_depth(header.colour_depth)
                               : header.has_palette == 0 && (header.kind == 2 || header.kind == 3);
    return kind_fits && is_tga_depth(header.depth) && header.size.area() > 0 && !header.interleaved;
}

void check_tga(ByteView file) {
    const TgaHeader header(file);
    const std::size_t pixel_bytes = divide_up(header.depth, 8);
    std::size_t at = tga_header_size + header.comment_bytes +
                     (header.has_palette != 0 ? header.colours * divide_up(header.colour_depth, 8) : 0);
    std::size_t left = header.size.area();
    while (header.run_length_encoded && left > 0 && at < file.size()) {
        const std::size_t count = std::min<std::size_t>(left, (file[at] & 0x7F) + 1);
        at += 1 + (pixel_bytes * ((file[at] & 0x80) != 0 ? 1 : count));
        left -= count;
    }
    if (at + (left * pixel_bytes) > file.size()) {
        picture_truncated();
    }
}

Canvas decode_tga(Source& source) {
    constexpr int mirrored = 2;
    const TgaHeader header(source.head());
    checked_picture_size(header.size.width, header.size.height);
    check_tga(source.bytes());
    Canvas canvas = decode_with_stb(source);
    canvas.ignore_empty_alpha();
    return apply_orientation(std::move(canvas), header.from_right ? mirrored : 1);
}

} // namespace mo::picture
