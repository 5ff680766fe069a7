// Windows and OS/2 bitmaps. Numbers are little-endian.
//
//   "BM", 8 bytes, the offset of the pixels
//   a header that starts with its own size: 12 (OS/2 1), 16 to 64 (OS/2 2), 40, 52, 56, 108 or 124 (Windows)
//   colour masks, if a 40-byte header calls for them; the palette; perhaps a gap
//   rows from the bottom up, unless the height is negative, each padded to 4 bytes
#include "converters/picture/read/decoders.hpp"
#include "converters/picture/read/png_chunks.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace mo::picture {
namespace {

constexpr std::size_t file_header_size = 14;
constexpr std::size_t os2_header_size = 12;
constexpr std::size_t windows_header_size = 40;
enum class Compression { none, rle8, rle4, masks, jpeg, png, alpha_masks, rle24 };

/// Red, green, blue and alpha.
using Masks = std::array<std::uint32_t, 4>;

struct BmpHeader {
    Size size;
    bool top_down = false;
    std::size_t depth = 0;
    Compression compression = Compression::none;
    Masks masks{};
    std::size_t palette_at = 0;
    std::size_t entry_size = 4;
    std::size_t colours = 0;

    [[nodiscard]] int row_at(int stored) const { return top_down ? stored : size.height - 1 - stored; }
};

Compression compression_of(std::uint32_t code, std::size_t depth) {
    // OS/2 uses compression codes 3 and 4 differently from Windows.
    if (code == 4 && depth == 24) {
        return Compression::rle24;
    }
    if (code == 3 && depth == 1) {
        throw unread_format("an OS/2 bitmap with fax coding");
    }
    const bool known_depth = std::ranges::count(std::array{1U, 2U, 4U, 8U, 16U, 24U, 32U}, depth) > 0;
    if (code > 6 || (code == 1 && depth != 8) || (code == 2 && depth != 4) ||
        (!known_depth && code != 4 && code != 5)) {
        throw unread_format("a BMP of an unknown depth or compression");
    }
    return static_cast<Compression>(code);
}

/// `info` starts at the info header, after any file header.
BmpHeader read_bmp_header(ByteView info) {
    ByteReader reader(info);
    const std::size_t size = reader.little(4, "the header");
    if (size < os2_header_size) {
        picture_damaged("its header is too short");
    }
    // A short header leaves its last fields out.
    const auto field = [&](std::size_t width) {
        return reader.offset() + width <= size ? reader.little(width, "the header") : 0;
    };
    const std::size_t side = size == os2_header_size ? 2 : 4;
    const std::int64_t width = static_cast<std::int32_t>(field(side));
    const std::int64_t height = static_cast<std::int32_t>(field(side));
    BmpHeader header{checked_picture_size(width, std::abs(height)), height < 0};
    field(2);
    header.depth = field(2);
    header.compression = compression_of(field(4), header.depth);
    reader.seek(32);
    header.colours = field(4);
    if (header.colours == 0 && header.depth <= 8) {
        header.colours = std::size_t{1} << header.depth;
    }
    header.entry_size = size == os2_header_size ? 3 : 4;
    header.palette_at = size;
    header.masks = header.depth == 16 ? Masks{0x7C00, 0x03E0, 0x001F}
                                      : Masks{0xFF0000, 0xFF00, 0xFF, header.depth == 32 ? 0xFF000000 : 0};
    if (header.compression == Compression::masks || header.compression == Compression::alpha_masks) {
        reader.seek(windows_header_size);
        header.masks = {};
        for (std::uint32_t& mask :
             std::span(header.masks)
                 .first(size >= 56 || header.compression == Compression::alpha_masks ? 4 : 3)) {
            mask = reader.little(4, "the colour masks");
        }
        header.palette_at = std::max(size, reader.offset());
    }
    return header;
}

/// Extracts the channel under `mask`, scaled to 8 bits by bit replication.
Byte channel_of(std::uint32_t pixel, std::uint32_t mask, Byte without) {
    if (mask == 0) {
        return without;
    }
    const int bits = static_cast<int>(std::bit_width(mask >> std::countr_zero(mask)));
    const std::uint64_t value = (pixel & mask) >> std::countr_zero(mask);
    std::uint64_t repeated = value;
    int filled = bits;
    for (; filled < 8; filled += bits) {
        repeated = (repeated << bits) | value;
    }
    return static_cast<Byte>(repeated >> (filled - 8));
}

class BmpDecoder {
public:
    /// `pixels_at` counts from the start of `info`.
    BmpDecoder(ByteView info, const BmpHeader& header, std::size_t pixels_at)
        : header_(header), reader_(info) {
        if (pixels_at < header.palette_at) {
            picture_damaged("its pixels start inside its header");
        }
        reader_.seek(header.palette_at);
        // Writers miscount the colours both ways, so read as many as fit before the pixels.
        while (header.depth <= 8 && palette_.size() < 256 &&
               reader_.offset() + header.entry_size <= pixels_at) {
            const ByteView entry = reader_.take(header.entry_size, "the palette");
            palette_.push_back({entry[2], entry[1], entry[0]});
        }
        reader_.seek(pixels_at);
    }

    Canvas rows() {
        // Some writers leave out the last row's padding.
        const std::size_t used = divide_up(header_.depth * header_.size.width, 8);
        if (reader_.left() < (padded(used) * (header_.size.height - 1)) + used) {
            picture_truncated();
        }
        Canvas canvas(header_.size, header_.masks[3] != 0 ? Channels::rgba : Channels::rgb);
        for (int y = 0; y < header_.size.height; ++y) {
            const ByteView row = reader_.take(std::min(padded(used), reader_.left()), "the pixels");
            for (int x = 0; x < header_.size.width; ++x) {
                canvas.set(x, header_.row_at(y), colour_in(row, x));
            }
        }
        canvas.ignore_empty_alpha();
        return canvas;
    }

    // Pixels that the runs skip stay transparent, as in browsers.
    Canvas runs() {
        enum Escape : Byte { end_of_line, end_of_picture, jump };
        Canvas canvas(header_.size);
        Point at;
        const auto put = [&](ByteView pixels, int count, int period) {
            for (int i = 0; i < count && at.x < header_.size.width; ++i) {
                canvas.set(at.x++, header_.row_at(at.y), colour_in(pixels, i % period));
            }
        };
        while (at.y < header_.size.height) {
            if (const Byte count = reader_.byte("the pixels"); count > 0) {
                put(reader_.take(divide_up(header_.depth, 8), "the pixels"), count,
                    header_.depth == 4 ? 2 : 1);
            } else if (const Byte escape = reader_.byte("the pixels"); escape == end_of_picture) {
                break;
            } else if (escape == end_of_line) {
                at = {0, at.y + 1};
            } else if (escape == jump) {
                const ByteView by = reader_.take(2, "the pixels");
                at = {std::min(at.x + by[0], header_.size.width), at.y + by[1]};
            } else {
                put(reader_.take(2 * divide_up(escape * header_.depth, 16), "the pixels"), escape, escape);
            }
        }
        return canvas;
    }

    /// Clears the pixels that an icon's mask sets.
    void apply_mask(Canvas& canvas) {
        for (int y = 0; y < header_.size.height; ++y) {
            const ByteView row = reader_.take(padded(divide_up(header_.size.width, 8)), "the icon's mask");
            for (int x = 0; x < header_.size.width; ++x) {
                if ((row[x / 8] & (0x80 >> (x % 8))) != 0) {
                    canvas.set(x, header_.row_at(y), clear_colour);
                }
            }
        }
    }

    [[nodiscard]] bool has_more() const { return reader_.left() > 0; }
    ByteView rest() { return reader_.take(reader_.left(), "the pixels"); }

private:
    static std::size_t padded(std::size_t bytes) { return divide_up(bytes, 4) * 4; }

    [[nodiscard]] Colour colour_in(ByteView row, std::size_t x) const {
        const std::size_t bit = x * header_.depth;
        const Masks& masks = header_.masks;
        if (header_.depth == 24) {
            return {row[(3 * x) + 2], row[(3 * x) + 1], row[3 * x]};
        }
        if (header_.depth > 8) {
            const std::uint32_t pixel = little_endian(row.subspan(bit / 8, header_.depth / 8));
            return {channel_of(pixel, masks[0], 0), channel_of(pixel, masks[1], 0),
                    channel_of(pixel, masks[2], 0), channel_of(pixel, masks[3], 255)};
        }
        const std::size_t index =
            (row[bit / 8] >> (8 - header_.depth - (bit % 8))) & ((1U << header_.depth) - 1);
        if (index >= palette_.size()) {
            picture_damaged("a pixel has a colour that its palette lacks");
        }
        return palette_[index];
    }

    BmpHeader header_;
    ByteReader reader_;
    std::vector<Colour> palette_;
};

} // namespace

Canvas decode_bmp(Source& source) {
    ByteReader reader(source.head());
    reader.seek(10);
    const std::size_t pixels_at = reader.little(4, "the header");
    const BmpHeader header = read_bmp_header(source.head().subspan(file_header_size));
    BmpDecoder decoder(source.bytes().subspan(file_header_size), header,
                       pixels_at - std::min(pixels_at, file_header_size));
    switch (header.compression) {
    case Compression::rle4:
    case Compression::rle8:
    case Compression::rle24: return decoder.runs();
    case Compression::jpeg:
    case Compression::png: break;
    default: return decoder.rows();
    }
    Source inner(source.path(), to_bytes(decoder.rest()));
    if (picture_format_of(inner.head()) == PictureFormat::jpeg) {
        return decode_jpeg(inner);
    }
    read_png_chunks(inner);
    return decode_png(inner);
}

Canvas decode_icon_bitmap(ByteView bitmap) {
    BmpHeader header = read_bmp_header(bitmap);
    header.size = checked_picture_size(header.size.width, header.size.height / 2);
    if (header.compression != Compression::none && header.compression != Compression::masks) {
        picture_damaged("an icon cannot be compressed so");
    }
    BmpDecoder decoder(bitmap, header, header.palette_at + (header.colours * header.entry_size));
    const Canvas colours = decoder.rows();
    bool opaque = true;
    Canvas canvas = make_canvas(header.size, Channels::rgba, [&](int x, int y) {
        opaque = opaque && colours.at(x, y).alpha == 255;
        return colours.at(x, y);
    });
    // Where there is alpha, the mask is only for older systems, and may be left out.
    if (opaque && decoder.has_more()) {
        decoder.apply_mask(canvas);
    }
    return canvas;
}

} // namespace mo::picture
