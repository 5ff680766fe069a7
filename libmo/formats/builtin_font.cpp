#include "libmo/formats/builtin_font.hpp"

namespace mo {
namespace {

constexpr std::string_view sheet =
#include "builtin_font.inc"
    ;

constexpr Size glyph_cell{6, 7};

// The sheet has bands of glyphs side by side, each under a line that starts with "codes" and the band's first
// code.
Font read_sheet() {
    Font font{.height = glyph_cell.height};
    const auto lines = split(sheet, '\n');
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (!lines[i].starts_with("codes ")) {
            continue;
        }
        const int first = parse_number_in(split(lines[i], ' ').at(1), 0, 255, "a band's first code");
        std::string art;
        for (std::size_t row = 1; row <= glyph_cell.height; ++row) {
            art += std::string(lines.at(i + row)) + '\n';
        }
        const Bitmap band = from_art(art);
        for (int x = 0; x < band.width(); x += glyph_cell.width) {
            font.put(first + (x / glyph_cell.width),
                     band.cropped({x, 0, glyph_cell.width, glyph_cell.height}));
        }
    }
    return font;
}

} // namespace

const Font& builtin_font() {
    static const Font font = read_sheet();
    return font;
}

} // namespace mo
