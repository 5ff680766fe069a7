// Fonts stored as one picture per glyph, which any paint program can edit.
//
// A font in the library of mogd or MOGD# is a 25-byte `.mgf` [checked against a real one]: the name's length,
// 20 name bytes, height, width, first code, last code. Its glyphs are `<code>.bmp` in a folder beside it of
// the same name.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/text/typeface.hpp"

namespace mo::font {

struct MogdHeader {
    std::string name;
    int height = 0;
    int width = 0;
    int first = 0;
    int last = 0;
};

/// Returns nothing for any other file, including a 25-byte device font.
std::optional<MogdHeader> read_mogd_header(ByteView file);
Path mogd_folder(const Path& font, const MogdHeader& header);

/// Reads pictures named for a code (`65.png`, `0x41.png`) or a character (`A.png`, `U+0416.png`). Other files
/// are ignored.
text::CodedFont read_glyph_folder(const Path& folder, const std::optional<MogdHeader>& header = {});

void write_mogd_font(const Font& font, const Path& path);

} // namespace mo::font
