#include "converters/font/spacing.hpp"

#include "libmo/base/utf8.hpp"
#include "libmo/text/characters.hpp"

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
bool keeps_apart(char32_t character) {
    return is_ascii_letter(character) || (character >= 0xC0 && character < 0x2000);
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

// Arabic runs from the right, so a letter that starts a word reaches out to the left.
Sides joined_up(Sides apart, Joining form) {
    return {form == Joining::final ? apart.left : 0, form == Joining::initial ? apart.right : 0};
}

Sides centred(const Raster& raster, int width) {
    const int left = std::max(0, width - 1 - raster.ink.width()) / 2;
    return {left, std::max(0, width - left - raster.ink.width())};
}

/// In a cell of that width, as near to its own place as leaves a blank column after it.
Sides at_pitch(const Raster& raster, int pitch) {
    const int left = std::clamp(raster.left, 0, std::max(0, pitch - 1 - raster.ink.width()));
    return {left, pitch - left - raster.ink.width()};
}

/// As the 1 of a segment display does.
bool stands_to_the_right(const Raster& raster) {
    return 5 * raster.left >= 3 * raster.advance;
}

class Spacer {
public:
    Spacer(const Proof& proof, const Face& main) : main_(main), em_(proof.cell.em) {
        int narrow = 0;
        for (const Pick& pick : proof.picks) {
            if (pick.face == &main && !is_wide(pick.character) && pick.character < 0x2000) {
                narrow = std::max(narrow, pick.raster.advance);
            }
        }
        for (const Pick& pick : proof.picks) {
            const Raster& raster = pick.raster;
            // A font for Chinese has two widths.
            if (pick.face == &main && (narrow == 0 || 2 * raster.advance < 3 * narrow)) {
                pitch_ = std::max(
                    {pitch_, raster.advance, raster.ink.width() + (keeps_apart(pick.character) ? 1 : 0)});
            }
            if (is_digit(pick.character)) {
                const Sides sides = evened(raster, em_);
                digit_width_ = std::max(digit_width_, sides.left + raster.ink.width() + sides.right);
            }
        }
    }

    [[nodiscard]] Sides sides_of(const Pick& pick, Hinting hinting) const {
        const Raster& raster = pick.raster;
        if (pick.as_drawn) {
            return as_designed(raster);
        }
        if (const Joining form = joining_of(pick.character); form > Joining::isolated && !raster.blank()) {
            return joined_up(evened(raster, em_), form);
        }
        if (main_.is_monospaced() && pick.face == &main_ && raster.advance > pitch_) {
            return as_designed(raster);
        }
        if (main_.is_monospaced() && raster.ink.width() <= pitch_) {
            return at_pitch(raster, pitch_);
        }
        if (raster.blank() || joins_up(pick.character)) {
            return as_designed(raster);
        }
        if (!is_digit(pick.character)) {
            return evened(raster, em_);
        }
        return hinting == Hinting::automatic && stands_to_the_right(raster) ? at_pitch(raster, digit_width_)
                                                                            : centred(raster, digit_width_);
    }

private:
    const Face& main_;
    int em_;
    int pitch_ = 0;
    int digit_width_ = 0;
};

/// What two digits leave between them.
struct DigitGaps {
    int least = 0;
    int widest = 0;
};

DigitGaps gaps_between(const Picks& digits, const Font& font) {
    std::vector<int> left;
    std::vector<int> right;
    for (const Pick& digit : digits) {
        const Rect ink = font.glyph(digit.code).ink_bounds();
        left.push_back(ink.x);
        right.push_back(font.glyph(digit.code).width() - ink.right());
    }
    return {std::ranges::min(right) + std::ranges::min(left),
            std::ranges::max(right) + std::ranges::max(left)};
}

/// The mean column of its ink, in sixteenths.
int weight_centre(const Bitmap& glyph) {
    int sum = 0;
    for (int x = 0; x < glyph.width(); ++x) {
        sum += x * glyph.cropped({x, 0, 1, glyph.height()}).count_ink();
    }
    return 16 * sum / glyph.count_ink();
}

// Digits share one width, so a narrow 1 has room on both sides, and 2018 could read as 20 18. If so, its stem
// goes where the middle of a 0 is, and the space is made wider than any gap in a number.
void keep_numbers_together(Font& font, Picks picks) {
    const Picks digits = take_out(picks, [](const Pick& pick) {
        return is_digit(pick.character) && !pick.as_drawn && !pick.raster.blank();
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
        const int too_far = (weight_centre(one) - weight_centre(font.glyph('0')) + 8) / 16;
        font.put('1', one.cropped({std::clamp(too_far, 0, one.ink_bounds().x), 0, one.width(), font.height}));
    }
    const int gap = gaps_between(digits, font).widest;
    for (const Pick& pick : picks) {
        if (pick.character == ' ' || pick.character == U'\u00A0') {
            font.put(pick.code, Bitmap(Size{std::max(font.glyph(pick.code).width(), gap), font.height}));
        }
    }
}

} // namespace

Font set_in_cells(const Proof& proof, const Face& main, Hinting hinting) {
    const Spacer spacer(proof, main);
    const Cell cell = proof.cell;
    Font font{.height = cell.height};
    for (const Pick& pick : proof.picks) {
        const Raster& raster = pick.raster;
        const Sides sides = spacer.sides_of(pick, hinting);
        // A width of 0 would mean "absent", which is not true of a space that a font gives no advance.
        const bool may_be_narrow =
            pick.character != ' ' || !pick.face->is_scalable() || (pick.as_drawn && raster.advance > 0);
        const int least = may_be_narrow ? 0 : std::max(1, cell.em / 4);
        Bitmap glyph(Size{std::max(least, sides.left + raster.ink.width() + sides.right), cell.height});
        glyph.stamp(raster.ink, {sides.left, cell.ascent - raster.top});
        font.put(pick.code, glyph);
    }
    if (hinting == Hinting::automatic) {
        keep_numbers_together(font, proof.picks);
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
