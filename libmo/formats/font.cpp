#include "libmo/formats/font.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace mo {
namespace {

constexpr std::size_t table_entry_size = 3;
constexpr std::size_t largest_offset = 0xFFFF;

void check_glyph_sizes(const Font& font) {
    const int side = std::max(font.widest(), font.height);
    if (side > largest_side) {
        throw Error(Failure::input,
                    fmt::format("the largest glyph is {}x{} pixels, but a font holds at most 255x255",
                                font.widest(), font.height),
                    advice::lower_font((font.height * largest_side / side) - 1));
    }
}

[[noreturn]] void past_the_offsets(const Font& font, int first_unreachable) {
    double size = 0;
    for (const Bitmap& glyph : font.glyphs) {
        size += static_cast<double>(packed_size(glyph.size()) + table_entry_size);
    }
    // Bytes grow with the square of the height; the margin covers rounding to whole pixels.
    const auto height = static_cast<int>(font.height * std::sqrt(largest_offset / size) * 0.97);
    throw Error(Failure::input,
                fmt::format("the font needs {} bytes, but its 16-bit offsets reach only 65,535",
                            grouped(static_cast<std::size_t>(size))),
                advice::narrow_font(font.first, first_unreachable - 1, height));
}

} // namespace

int Font::widest() const {
    int width = 0;
    for (const Bitmap& each : glyphs) {
        width = std::max(width, each.width());
    }
    return width;
}

std::size_t Font::glyph_count() const {
    return std::ranges::count_if(glyphs, [](const Bitmap& each) { return each.width() > 0; });
}

void Font::put(int code, const Bitmap& glyph) {
    const Bitmap absent(Size{0, height});
    if (glyphs.empty()) {
        first = code;
    }
    if (code < first) {
        glyphs.insert(glyphs.begin(), first - code, absent);
        first = code;
    }
    if (code > last()) {
        glyphs.resize(code - first + 1, absent);
    }
    glyphs[code - first] = glyph;
    nominal_width = std::max(nominal_width, glyph.width());
}

Bytes encode_font(const Font& font, Packing packing) {
    check_glyph_sizes(font);
    Bytes file = file_prefix(packing);
    append(file, Bytes{low_byte(font.nominal_width), low_byte(font.height), low_byte(font.first),
                       low_byte(font.last())});
    const std::size_t data_start = file.size() + (table_entry_size * font.glyphs.size());
    Bytes data;
    for (int code = font.first; code <= font.last(); ++code) {
        const std::size_t offset = data_start + data.size();
        if (offset > largest_offset) {
            past_the_offsets(font, code);
        }
        append(file, Bytes{static_cast<Byte>(offset >> 8), static_cast<Byte>(offset),
                           low_byte(font.glyph(code).width())});
        append(data, pack(font.glyph(code), packing));
    }
    append(file, data);
    return file;
}

Font decode_font(ByteView file, Packing packing) {
    ByteReader table(file);
    read_file_prefix(table, packing);
    const ByteView header = table.take(4, "the header");
    Font font{.nominal_width = header[0], .height = header[1], .first = header[2]};
    const int last = header[3];
    if (font.height == 0) {
        damaged_at(table.offset() - 3, "the height is 0");
    }
    if (last < font.first) {
        damaged_at(table.offset() - 1,
                   fmt::format("the last code, {}, is below the first, {}", last, font.first));
    }
    const std::size_t data_start = table.offset() + (table_entry_size * (last - font.first + 1));
    for (int code = font.first; code <= last; ++code) {
        const std::size_t entry = table.offset();
        const std::size_t offset = table.big(2, "the glyph table");
        const Size size{table.byte("the glyph table"), font.height};
        if (size.width > 0 && (offset < data_start || offset + packed_size(size) > file.size())) {
            damaged_at(entry,
                       fmt::format("glyph {} is said to lie at {} to {}, but the glyph data lies at {} to {}",
                                   code, offset, offset + packed_size(size), data_start, file.size()));
        }
        ByteReader pixels(size.width > 0 ? file.subspan(offset) : ByteView{});
        font.glyphs.push_back(read_pixels(pixels, size, packing));
    }
    return font;
}

Bitmap render_line(const Font& font, ByteView codes, int spacing) {
    return render_line_part(font, codes, spacing, 0, line_width(font, codes, spacing));
}

int line_width(const Font& font, ByteView codes, int spacing) {
    int width = 0;
    for (const Byte code : codes) {
        width += font.has(code) ? font.glyph(code).width() + spacing : 0;
    }
    return std::max(0, width - spacing);
}

Bitmap render_line_part(const Font& font, ByteView codes, int spacing, int from, int width) {
    Bitmap line(Size{width, font.height});
    int x = -from;
    for (const Byte code : codes) {
        if (x < width && font.has(code)) {
            line.stamp(font.glyph(code), {x, 0});
            x += font.glyph(code).width() + spacing;
        }
    }
    return line;
}

} // namespace mo
