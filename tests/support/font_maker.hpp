// Makes small TrueType files whose every point a test knows.
#pragma once

#include "libmo/formats/bitmap.hpp"

namespace mo::test {

struct MadeGlyph {
    char32_t code = 0;
    int advance = 0;
    std::vector<Rect> boxes; ///< y goes up from the baseline
};

struct MadeFont {
    int em = 1024;
    std::vector<MadeGlyph> glyphs; ///< numbered from 1, and in the order of their codes
    bool monospaced = false;
    bool mac_roman = false; ///< its only map, instead of Unicode
    std::vector<std::pair<std::string, Bytes>> more_tables;

    [[nodiscard]] Bytes file() const;
};

/// A box for each pixel of the art, whose last row lies `descent` rows under the baseline.
struct PixelStyle {
    double pitch = 128;
    int inset = 0; ///< on each side of a box, to make dots or, if it is negative, overlaps
    Point offset;
    int descent = 0;
};
MadeGlyph glyph_from(char32_t code, const Bitmap& art, PixelStyle style = {});

} // namespace mo::test
