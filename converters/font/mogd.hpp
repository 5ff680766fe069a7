// Fonts as one picture a glyph, which any paint program can edit.
//
// A font in the library of mogd or MOGD# is a 25-byte `.mgf` [checked against a real one]: the name's length,
// 20 name bytes, height, width, first code, last code. Its glyphs are `<code>.bmp` in a folder beside it of
// the same name.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/text/typeface.hpp"

namespace mo {

struct MogdHeader {
    std::string name;
    int height = 0;
    int width = 0;
    int first = 0;
    int last = 0;
};

/// Gives nothing for any other file, a device font of 25 bytes too.
std::optional<MogdHeader> read_mogd_header(ByteView file);
Path mogd_folder(const Path& font, const MogdHeader& header);

/// Pictures named for a code (`65.png`, `0x41.png`) or a character (`A.png`, `U+0416.png`). Other files are
/// passed over.
CodedFont read_glyph_folder(const Path& folder, const std::optional<MogdHeader>& header = {});

void write_mogd_font(const Font& font, const Path& path);

} // namespace mo
