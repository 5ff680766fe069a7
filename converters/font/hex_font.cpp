// GNU Unifont's format: one line per glyph, such as `0041:0000000018242442427E424242420000`. Glyphs are 16
// rows of one to four bytes. If the first glyph is too short for that, all have 8 rows, as in Unscii.
#include "converters/font/pixel_face.hpp"

#include <fmt/format.h>

namespace mo::font {
namespace {

constexpr std::size_t largest_hex_font = 32 * mebibyte;

struct HexLine {
    char32_t character = 0;
    Bytes rows;
};

bool is_blank_or_comment(std::string_view line) {
    return trim(line).empty() || trim(line).starts_with('#');
}

std::optional<HexLine> parse_hex_line(std::string_view line) {
    const auto parts = split(trim(line), ':');
    if (parts.size() != 2 || trim(parts[0]).empty()) {
        return std::nullopt;
    }
    const auto code = parse_number("0x" + std::string(trim(parts[0])));
    auto rows = from_hex(trim(parts[1]));
    if (!code || *code < 0 || *code > 0x10FFFF || !rows || rows->empty()) {
        return std::nullopt;
    }
    return HexLine{static_cast<char32_t>(*code), std::move(*rows)};
}

} // namespace

bool is_hex_font(ByteView head) {
    constexpr std::size_t enough = 32768;
    const std::string text = normalised_ascii(as_text(head).substr(0, enough));
    const auto lines = split(text, '\n');
    const auto first = std::ranges::find_if_not(lines, is_blank_or_comment);
    return first != lines.end() && parse_hex_line(*first);
}

PixelFont read_hex_font(ByteView file) {
    if (file.size() > largest_hex_font) {
        throw Error(Failure::input, "a .hex font may have up to 32 MiB", "keep only the lines that you need");
    }
    const std::string text = normalised_ascii(as_text(file));
    PixelFont font;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (is_blank_or_comment(line)) {
            continue;
        }
        auto glyph = parse_hex_line(line);
        if (font.height == 0) {
            font.height = glyph && glyph->rows.size() == 8 ? 8 : 16;
        }
        if (!glyph || glyph->rows.size() % font.height != 0 || glyph->rows.size() > 64) {
            throw Error(Failure::input, fmt::format("line {} is not a glyph of a .hex font", number),
                        "each is a Unicode number, a colon, and 32, 64, 96 or 128 hex digits");
        }
        font.glyph_indices[glyph->character] = font.glyphs.size();
        font.glyphs.push_back(
            {8 * static_cast<int>(glyph->rows.size()) / font.height, std::move(glyph->rows)});
    }
    font.descent = font.height / 8;
    return font;
}

} // namespace mo::font
