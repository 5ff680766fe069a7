// The Linux console's fonts. Numbers are little-endian.
//
//   version 1: 36 04, flags (1: 512 glyphs, not 256; 2 or 4: a table), height. Glyphs are 8 wide.
//   version 2: 72 B5 4A 86, then 4 bytes each: version, header size, flags (1: a table), glyphs, bytes a
//              glyph, height, width
//
// After the glyphs, the table lists each one's characters, then perhaps sequences that start with FFFE, then
// FFFF. In version 2 the characters are UTF-8, and those two marks are the bytes FE and FF.
#include "converters/font/pixel_face.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/text/characters.hpp"

namespace mo::font {
namespace {

constexpr std::string_view psf1_magic = "\x36\x04";
constexpr std::string_view psf2_magic = "\x72\xB5\x4A\x86";
constexpr std::size_t most_psf_glyphs = 65536;

struct PsfHeader {
    std::size_t count = 0;
    std::size_t glyph_bytes = 0;
    std::size_t height = 0;
    std::size_t width = 8;
    bool has_table = false;
};

PsfHeader read_psf1_header(ByteReader& reader) {
    reader.seek(psf1_magic.size());
    const Byte flags = reader.byte("the header");
    const Byte height = reader.byte("the header");
    return {(flags & 1) != 0 ? 512U : 256U, height, height, 8, (flags & 6) != 0};
}

PsfHeader read_psf2_header(ByteReader& reader) {
    const auto next = [&] { return reader.little(4, "the header"); };
    reader.seek(8);
    const std::size_t size = next();
    const bool has_table = (next() & 1) != 0;
    const PsfHeader header{next(), next(), next(), next(), has_table};
    reader.seek(size);
    return header;
}

std::u32string read_psf1_entry(ByteReader& reader) {
    std::u32string entry;
    for (char32_t character = 0; (character = reader.little(2, "the Unicode table")) != 0xFFFF;) {
        entry += character;
    }
    return entry.substr(0, entry.find(char32_t{0xFFFE}));
}

std::u32string read_psf2_entry(ByteReader& reader) {
    std::string entry;
    for (Byte byte = 0; (byte = reader.byte("the Unicode table")) != 0xFF;) {
        entry += static_cast<char>(byte);
    }
    const auto characters = decode_utf8(entry.substr(0, entry.find('\xFE')));
    if (!characters) {
        damaged_at(reader.offset(), "the Unicode table is not UTF-8");
    }
    return *characters;
}

} // namespace

bool is_psf(ByteView head) {
    return starts_with(head, psf1_magic) || starts_with(head, psf2_magic);
}

PixelFont read_psf(ByteView file) {
    const bool first_version = starts_with(file, psf1_magic);
    ByteReader reader(file);
    const PsfHeader header = first_version ? read_psf1_header(reader) : read_psf2_header(reader);
    if (std::min({header.count, header.width, header.height}) == 0 || header.count > most_psf_glyphs ||
        std::max(header.width, header.height) > largest_side ||
        header.glyph_bytes < divide_up(header.width, 8) * header.height) {
        damaged_at(0, "a console font has 1 to 65,536 glyphs, of 1x1 to 255x255 pixels");
    }
    PixelFont font{.height = static_cast<int>(header.height)};
    while (font.glyphs.size() < header.count) {
        font.glyphs.push_back(
            {static_cast<int>(header.width), to_bytes(reader.take(header.glyph_bytes, "a glyph"))});
    }
    for (std::size_t index = 0; header.has_table && index < header.count; ++index) {
        for (const char32_t character : first_version ? read_psf1_entry(reader) : read_psf2_entry(reader)) {
            font.glyph_indices.emplace(character, index);
        }
    }
    return font;
}

} // namespace mo::font
