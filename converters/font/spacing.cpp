#include "converters/font/typeset.hpp"

#include <algorithm>

namespace mo {
namespace {

/// The blank columns on either side of a glyph's ink.
struct Sides {
    int left = 0;
    int right = 0;
};

// Underscores and box drawing are meant to touch their neighbours.
bool joins_up(char32_t character) {
    return character == '_' || (character >= 0x2500 && character <= 0x259F);
}
// Near enough, for deciding what must not touch in a monospaced font.
bool is_letter(char32_t character) {
    return ((character | 0x20) >= 'a' && (character | 0x20) <= 'z') ||
           (character >= 0xC0 && character < 0x2000);
}
bool is_digit(char32_t character) {
    return character >= '0' && character <= '9';
}

/// The font's own sides, widened only where ink would be lost.
Sides as_designed(const Raster& raster) {
    const int left = std::max(0, raster.left);
    return {left, std::max(0, raster.advance - left - raster.ink.width())};
}

// Rounded to whole pixels, a small font's sides are too coarse to be even: pairs touch or gape at random. One
// blank column after every glyph reads better. A larger font keeps its sides, but always ends in a blank
// column.
Sides evened(const Raster& raster, int em) {
    constexpr int largest_uniform_em = 13;
    if (em <= largest_uniform_em) {
        return {0, 1};
    }
    const int total = std::max(1, raster.advance - raster.ink.width());
    const int left = std::clamp(raster.left, 0, total - 1);
    return {left, total - left};
}

Sides centred(const Raster& raster, int width) {
    const int left = std::max(0, width - 1 - raster.ink.width()) / 2;
    return {left, std::max(0, width - left - raster.ink.width())};
}

class Spacer {
public:
    Spacer(const std::vector<Pick>& picks, const Face& main, int em) : main_(main), em_(em) {
        for (const Pick& pick : picks) {
            const Raster& raster = pick.raster;
            if (pick.face == &main) {
                pitch_ = std::max(
                    {pitch_, raster.advance, raster.ink.width() + (is_letter(pick.character) ? 1 : 0)});
            }
            if (is_digit(pick.character)) {
                const Sides sides = evened(raster, em);
                digit_width_ = std::max(digit_width_, sides.left + raster.ink.width() + sides.right);
            }
        }
    }

    [[nodiscard]] Sides sides_of(const Pick& pick) const {
        const Raster& raster = pick.raster;
        if (!pick.face->is_scalable()) {
            return as_designed(raster);
        }
        if (main_.is_monospaced() && raster.ink.width() <= pitch_) {
            const int left = std::clamp(raster.left, 0, std::max(0, pitch_ - 1 - raster.ink.width()));
            return {left, pitch_ - left - raster.ink.width()};
        }
        if (raster.ink.width() == 0 || joins_up(pick.character)) {
            return as_designed(raster);
        }
        return is_digit(pick.character) ? centred(raster, digit_width_) : evened(raster, em_);
    }

private:
    const Face& main_;
    int em_;
    int pitch_ = 0;
    int digit_width_ = 0;
};

} // namespace

Font set_in_cells(const std::vector<Pick>& picks, const Face& main, Cell cell) {
    const Spacer spacer(picks, main, cell.em);
    Font font{.height = cell.height};
    for (const Pick& pick : picks) {
        const Raster& raster = pick.raster;
        const Sides sides = spacer.sides_of(pick);
        // A width of 0 would mean "absent", which is not true of a space that a font gives no advance.
        const int least = pick.character == ' ' && pick.face->is_scalable() ? std::max(1, cell.em / 4) : 0;
        Bitmap glyph(Size{std::max(least, sides.left + raster.ink.width() + sides.right), cell.height});
        glyph.stamp(raster.ink,
                    {sides.left, std::clamp(cell.ascent - raster.top, 0, cell.height - raster.ink.height())});
        font.put(pick.code, glyph);
    }
    return font;
}

void adjust_widths(Font& font, const FontOptions& options) {
    if (!options.monospace && options.spacing == 0) {
        return;
    }
    const int widest = font.widest();
    int furthest_ink = 1;
    for (Bitmap& glyph : font.glyphs) {
        if (options.monospace && glyph.width() > 0) {
            glyph = glyph.cropped({(glyph.width() - widest) / 2, 0, widest, font.height});
        }
        furthest_ink = std::max(furthest_ink, glyph.ink_bounds().right());
    }
    for (Bitmap& glyph : font.glyphs) {
        if (glyph.width() > 0) {
            const int least = options.monospace ? furthest_ink : std::max(1, glyph.ink_bounds().right());
            glyph = glyph.cropped({0, 0, std::max(least, glyph.width() + options.spacing), font.height});
        }
    }
    font.nominal_width = font.widest();
}

} // namespace mo
