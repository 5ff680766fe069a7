#include "converters/font/spacing.hpp"

#include "libmo/base/utf8.hpp"
#include "libmo/text/characters.hpp"

#include <algorithm>

namespace mo::font {
namespace {

/// The blank columns on either side of a glyph's ink.
struct Bearings {
    int left = 0;
    int right = 0;
};

// Underscores and box drawing are meant to touch their neighbours.
bool touches_neighbours(char32_t character) {
    return character == '_' || (character >= 0x2500 && character <= 0x259F);
}
// An approximate test for letters, which must not touch in a monospaced font.
bool needs_gap(char32_t character) {
    return is_ascii_letter(character) || (character >= 0xC0 && character < 0x2000);
}

/// The font's own bearings, widened only where ink would be clipped.
Bearings as_designed(const Raster& raster) {
    const int left = std::max(0, raster.left);
    return {left, std::max(0, raster.advance - left - raster.ink.width())};
}

// Rounded to whole pixels, a small font's bearings are uneven: pairs touch or gape at random. One blank
// column after every glyph reads better. A larger font keeps its bearings, but always ends in a blank column.
Bearings even_bearings(const Raster& raster, int em) {
    constexpr int largest_uniform_em = 13;
    if (em <= largest_uniform_em) {
        return {0, 1};
    }
    const int total = std::max(1, raster.advance - raster.ink.width());
    const int left = std::clamp(raster.left, 0, total - 1);
    return {left, total - left};
}

// Arabic runs right to left, so an initial form joins on its left.
Bearings joined_up(Bearings apart, text::Joining form) {
    return {form == text::Joining::final ? apart.left : 0, form == text::Joining::initial ? apart.right : 0};
}

Bearings centred(const Raster& raster, int width) {
    const int left = std::max(0, width - 1 - raster.ink.width()) / 2;
    return {left, std::max(0, width - left - raster.ink.width())};
}

/// Keeps the glyph as near its designed position as leaves a blank column on the right.
Bearings at_pitch(const Raster& raster, int pitch) {
    const int left = std::clamp(raster.left, 0, std::max(0, pitch - 1 - raster.ink.width()));
    return {left, pitch - left - raster.ink.width()};
}

/// True for the 1 of a seven-segment font.
bool is_right_aligned(const Raster& raster) {
    return 5 * raster.left >= 3 * raster.advance;
}

class Spacer {
public:
    Spacer(const FontRendering& rendering, const Face& main) : main_(main), em_(rendering.cell.em) {
        int narrow = 0;
        for (const SelectedGlyph& selected : rendering.selection) {
            if (selected.face == &main && !text::is_wide(selected.character) && selected.character < 0x2000) {
                narrow = std::max(narrow, selected.raster.advance);
            }
        }
        for (const SelectedGlyph& selected : rendering.selection) {
            const Raster& raster = selected.raster;
            // A CJK font has two widths; only the narrow one sets the pitch.
            if (selected.face == &main && (narrow == 0 || 2 * raster.advance < 3 * narrow)) {
                pitch_ = std::max(
                    {pitch_, raster.advance, raster.ink.width() + (needs_gap(selected.character) ? 1 : 0)});
            }
            if (text::is_digit(selected.character)) {
                const Bearings bearings = even_bearings(raster, em_);
                digit_width_ = std::max(digit_width_, bearings.left + raster.ink.width() + bearings.right);
            }
        }
    }

    [[nodiscard]] Bearings bearings_of(const SelectedGlyph& selected, Hinting hinting) const {
        const Raster& raster = selected.raster;
        if (selected.keeps_bearings) {
            return as_designed(raster);
        }
        if (const text::Joining form = text::joining_of(selected.character);
            form > text::Joining::isolated && !raster.blank()) {
            return joined_up(even_bearings(raster, em_), form);
        }
        if (main_.is_monospaced() && selected.face == &main_ && raster.advance > pitch_) {
            return as_designed(raster);
        }
        if (main_.is_monospaced() && raster.ink.width() <= pitch_) {
            return at_pitch(raster, pitch_);
        }
        if (raster.blank() || touches_neighbours(selected.character)) {
            return as_designed(raster);
        }
        if (!text::is_digit(selected.character)) {
            return even_bearings(raster, em_);
        }
        return hinting == Hinting::automatic && is_right_aligned(raster) ? at_pitch(raster, digit_width_)
                                                                         : centred(raster, digit_width_);
    }

private:
    const Face& main_;
    int em_;
    int pitch_ = 0;
    int digit_width_ = 0;
};

/// The range of gaps between any two adjacent digits.
struct DigitGaps {
    int least = 0;
    int widest = 0;
};

DigitGaps gaps_between(const SelectedGlyphs& digits, const Font& font) {
    std::vector<int> left;
    std::vector<int> right;
    for (const SelectedGlyph& digit : digits) {
        const Rect ink = font.glyph(digit.code).ink_bounds();
        left.push_back(ink.x);
        right.push_back(font.glyph(digit.code).width() - ink.right());
    }
    return {std::ranges::min(right) + std::ranges::min(left),
            std::ranges::max(right) + std::ranges::max(left)};
}

/// The mean column of the ink, in sixteenths of a pixel.
int ink_centroid(const Bitmap& glyph) {
    int sum = 0;
    for (int x = 0; x < glyph.width(); ++x) {
        sum += x * glyph.cropped({x, 0, 1, glyph.height()}).count_ink();
    }
    return 16 * sum / glyph.count_ink();
}

// Digits share one width, so a narrow 1 has space on both sides and 2018 can read as 20 18. In that case,
// align its stem with the centre of 0, and widen the space to the widest gap within a number.
void keep_numbers_together(Font& font, SelectedGlyphs selection) {
    const SelectedGlyphs digits = take_out(selection, [](const SelectedGlyph& selected) {
        return text::is_digit(selected.character) && !selected.keeps_bearings && !selected.raster.blank();
    });
    if (digits.empty() || !font.has(' ')) {
        return;
    }
    if (const DigitGaps gaps = gaps_between(digits, font);
        gaps.widest < gaps.least + font.glyph(' ').width()) {
        return;
    }
    if (font.has('0') && font.has('1') && !font.glyph('0').blank() && !font.glyph('1').blank()) {
        const Bitmap one = font.glyph('1');
        const int too_far = (ink_centroid(one) - ink_centroid(font.glyph('0')) + 8) / 16;
        font.put('1', one.cropped({std::clamp(too_far, 0, one.ink_bounds().x), 0, one.width(), font.height}));
    }
    const int gap = gaps_between(digits, font).widest;
    for (const SelectedGlyph& selected : selection) {
        if (selected.character == ' ' || selected.character == U'\u00A0') {
            font.put(selected.code,
                     Bitmap(Size{std::max(font.glyph(selected.code).width(), gap), font.height}));
        }
    }
}

} // namespace

Font set_in_cells(const FontRendering& rendering, const Face& main, Hinting hinting) {
    const Spacer spacer(rendering, main);
    const Cell cell = rendering.cell;
    Font font{.height = cell.height};
    for (const SelectedGlyph& selected : rendering.selection) {
        const Raster& raster = selected.raster;
        const Bearings bearings = spacer.bearings_of(selected, hinting);
        // Width 0 means that the glyph is absent, so a space with no advance needs a minimum width.
        const bool may_be_narrow = selected.character != ' ' || !selected.face->is_scalable() ||
                                   (selected.keeps_bearings && raster.advance > 0);
        const int least = may_be_narrow ? 0 : std::max(1, cell.em / 4);
        Bitmap glyph(Size{std::max(least, bearings.left + raster.ink.width() + bearings.right), cell.height});
        glyph.stamp(raster.ink, {bearings.left, cell.ascent - raster.top});
        font.put(selected.code, glyph);
    }
    if (hinting == Hinting::automatic) {
        keep_numbers_together(font, rendering.selection);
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

} // namespace mo::font
