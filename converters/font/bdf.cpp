#include "converters/font/bdf.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

// A device font has no baseline, but editors need one: use the bottom of a flat-bottomed glyph.
int descent_of(const Font& font) {
    for (const char code : {'H', 'x', '1', 'h'}) {
        if (font.has(code) && !font.glyph(code).blank()) {
            return font.height - font.glyph(code).ink_bounds().bottom();
        }
    }
    return 0;
}

std::string bdf_glyph(int code, const Bitmap& glyph, int descent) {
    std::string text = fmt::format(
        "STARTCHAR code{0}\nENCODING {0}\nSWIDTH {1} 0\nDWIDTH {2} 0\nBBX {2} {3} 0 {4}\nBITMAP\n", code,
        glyph.width() * 1000 / glyph.height(), glyph.width(), glyph.height(), -descent);
    for (int y = 0; y < glyph.height(); ++y) {
        text += to_hex(pack(glyph.cropped({0, y, glyph.width(), 1}), Packing::rows), "") + '\n';
    }
    return text + "ENDCHAR\n";
}

} // namespace

std::string to_bdf(const Font& font) {
    const int descent = descent_of(font);
    std::string glyphs;
    int count = 0;
    for (int code = font.first; code <= font.last(); ++code) {
        if (font.has(code)) {
            glyphs += bdf_glyph(code, font.glyph(code), descent);
            ++count;
        }
    }
    return fmt::format("STARTFONT 2.1\n"
                       "FONT -mo-display-medium-r-normal--{0}-{0}0-72-72-P-{1}0-mo-fontspecific\n"
                       "SIZE {0} 72 72\n"
                       "FONTBOUNDINGBOX {1} {0} 0 {2}\n"
                       "STARTPROPERTIES 6\n"
                       "PIXEL_SIZE {0}\nFONT_ASCENT {3}\nFONT_DESCENT {4}\nSPACING \"P\"\n"
                       "CHARSET_REGISTRY \"mo\"\nCHARSET_ENCODING \"fontspecific\"\n"
                       "ENDPROPERTIES\n"
                       "CHARS {5}\n{6}ENDFONT\n",
                       font.height, font.widest(), -descent, font.height - descent, descent, count, glyphs);
}

} // namespace mo
