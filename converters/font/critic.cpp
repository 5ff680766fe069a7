#include "converters/font/critic.hpp"

#include "libmo/text/characters.hpp"

#include <cstdlib>

namespace mo {
namespace {

constexpr Pen design_pen{64, Hinter::none};
/// Where the strokes of a design meet, they may enclose a speck of paper.
constexpr std::size_t pinhole = 5;

/// Stems of four and five pixels pass for even, and in large letters so do those of two and three.
int unnoticed_percent(int em) {
    return em <= 28 ? 25 : 50;
}

bool is_stemmed(char32_t character) {
    return stemmed_letters.find(character) != std::u32string_view::npos;
}

// An accent may touch its letter, and a Chinese character has more counters than pixels.
bool is_judged(char32_t character) {
    return is_digit(character) || (is_letter(character) && decomposed(character).size() == 1 &&
                                   alphabet_of(character) != Alphabet::other);
}

/// A dot is not the better for being wider.
bool is_dotted_sign(char32_t character) {
    return std::u32string_view(U":;!\"").find(character) != std::u32string_view::npos;
}

} // namespace

bool is_judged_sign(char32_t character) {
    return is_dotted_sign(character) ||
           std::u32string_view(U"=+#()[]{}<>?").find(character) != std::u32string_view::npos;
}

const GlyphScorer::Design& GlyphScorer::design_of(Face& face, GlyphIndex glyph, char32_t character) {
    const auto [design, is_new] = designs_.try_emplace({&face, glyph});
    if (is_new) {
        const Bitmap ink = face.render(glyph, design_pen).ink;
        design->second = {ink, ink.count_ink(), anatomy_of(ink, pinhole),
                          is_stemmed(character) && is_upright(character, ink) &&
                              has_even_stems(character, ink, unnoticed_percent(design_pen.em))};
    }
    return design->second;
}

int GlyphScorer::faults_of(const Pick& pick, const Raster& raster) {
    if (!is_judged(pick.character) && !is_judged_sign(pick.character)) {
        return 0;
    }
    const Anatomy designed = design_of(*pick.face, pick.glyph, pick.character).anatomy;
    const Anatomy drawn = anatomy_of(raster.ink);
    return std::abs(drawn.pieces - designed.pieces) + std::abs(drawn.counters - designed.counters);
}

bool GlyphScorer::has_its_stems(const Pick& pick, const Raster& raster, int em) {
    return !is_stemmed(pick.character) || has_even_stems(pick.character, raster.ink, unnoticed_percent(em)) ||
           !design_of(*pick.face, pick.glyph, pick.character).even_stems;
}

int GlyphScorer::weight_of(const Pick& pick, const Raster& raster, int em) {
    if (!is_judged(pick.character) || em > largest_misshapen_em) {
        return 0;
    }
    const int designed = design_of(*pick.face, pick.glyph, pick.character).pixels * em * em;
    return 100 * raster.ink.count_ink() * design_pen.em * design_pen.em /
           std::max(design_pen.em * design_pen.em, designed);
}

int GlyphScorer::cost_of(const Pick& pick, const Raster& raster, int em) {
    constexpr int cost_of_a_fault = 20;
    constexpr int cost_of_uneven_stems = 200;
    const int for_stems = has_its_stems(pick, raster, em) ? 0 : cost_of_uneven_stems;
    // Two bars that are a pixel apart may merge at any size.
    if (em > largest_misshapen_em) {
        return for_stems + (pick.character == '=' ? cost_of_a_fault * faults_of(pick, raster) : 0);
    }
    if (!is_judged(pick.character) && !is_judged_sign(pick.character)) {
        return 0;
    }
    const Design& design = design_of(*pick.face, pick.glyph, pick.character);
    const int cost = for_stems + (cost_of_a_fault * faults_of(pick, raster));
    // In tenths of a pixel. A narrow letter needs most of a pixel more than it was designed with, since its
    // strokes grow. A wide one with strokes so thin falls apart, m into r and n, and does better with less.
    const int designed = 10 * design.ink.width() * em / design_pen.em;
    const int too_wide = (10 * raster.ink.width()) - designed - std::clamp(8 - ((designed - 45) / 2), -12, 8);
    return cost + misfit_of(raster.ink, design.ink) +
           (is_dotted_sign(pick.character) ? 0 : 6 * too_wide * too_wide / 100);
}

int GlyphScorer::uneven_stems(Face& face, Pen pen) {
    return static_cast<int>(std::ranges::count_if(stemmed_letters, [&](char32_t letter) {
        const GlyphIndex glyph = face.find(letter);
        if (glyph == GlyphIndex::none) {
            return false;
        }
        const Bitmap ink = face.render(glyph, pen).ink;
        // One who hints for such a screen may thin the middle of an m on purpose, to keep it open. Larger
        // letters have room enough.
        const bool meant = pen.hinter == Hinter::own && pen.em <= 17 &&
                           face.hinted_for(pen.em) == HintedFor::one_ink && has_light_middle(letter, ink);
        return !meant && !has_its_stems({0, letter, &face, glyph}, {ink}, pen.em);
    }));
}

int GlyphScorer::twins_of(const Proof& proof, const Pick& pick, const Raster& raster) {
    const auto design = [&](const Pick& of) -> const Bitmap& {
        return design_of(*of.face, of.glyph, of.character).ink;
    };
    return static_cast<int>(std::ranges::count_if(proof.picks, [&](const Pick& other) {
        return other.raster.top == raster.top && other.raster.ink == raster.ink &&
               other.character != pick.character && must_differ(pick.character, other.character) &&
               design(other) != design(pick);
    }));
}

} // namespace mo
