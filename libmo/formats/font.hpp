// A display's font file [checked against files read from real units]:
//
//   FF FF (columns only), nominal width, height, first code, last code
//   for each code: a big-endian 2-byte offset from the file's start, and the width in pixels
//   each glyph's pixels, padded to a whole byte
#pragma once

#include "libmo/formats/packing.hpp"

namespace mo {

/// The rows that a unit leaves between its lines of text, until it is told otherwise.
inline constexpr int factory_line_spacing = 1;

/// Glyphs of one height for a run of codes. A code that the font leaves out has a glyph of width 0.
struct Font {
    /// Sets the columns of the text cursor. Real files give more than their widest glyph.
    int nominal_width = 0;
    int height = 0;
    int first = 0;
    std::vector<Bitmap> glyphs;

    bool operator==(const Font&) const = default;

    [[nodiscard]] int last() const { return first + static_cast<int>(glyphs.size()) - 1; }
    [[nodiscard]] bool has(int code) const {
        return code >= first && code <= last() && glyph(code).width() > 0;
    }
    [[nodiscard]] const Bitmap& glyph(int code) const { return glyphs.at(code - first); }
    [[nodiscard]] int widest() const;
    [[nodiscard]] std::size_t glyph_count() const;
    /// Adds or replaces a glyph, widening the run of codes and the nominal width as needed.
    void put(int code, const Bitmap& glyph);
};

/// A font past the format's limits is an input error that says what would fit.
Bytes encode_font(const Font& font, Packing packing);
Font decode_font(ByteView file, Packing packing);

/// One line as a display draws it: codes that the font lacks take no room.
Bitmap render_line(const Font& font, ByteView codes, int spacing = 0);
int line_width(const Font& font, ByteView codes, int spacing = 0);
/// The part of that line which starts `from` pixels in; that may be before its start.
Bitmap render_line_part(const Font& font, ByteView codes, int spacing, int from, int width);

} // namespace mo
