#include "converters/font/glyph_scorer.hpp"

#include "libmo/text/characters.hpp"

#include <cstdlib>

namespace mo {
namespace {

constexpr Pen reference_pen{64, Hinter::none};
/// Smaller holes are artefacts where strokes meet, and not counters.
constexpr std::size_t least_counter_area = 5;

/// Stems of 4 and 5 pixels look even, and in large letters so do stems of 2 and 3.
int stem_tolerance_percent(int em) {
    return em <= 28 ? 25 : 50;
}

bool is_stemmed(char32_t character) {
    return stemmed_letters.find(character) != std::u32string_view::npos;
}

// Excludes accented letters, whose accent may touch, and CJK, which has more counters than pixels.
bool is_scored_letter(char32_t character) {
    return is_digit(character) || (is_letter(character) && decomposed(character).size() == 1 &&
                                   alphabet_of(character) != Alphabet::other);
}

/// Exempt from the width penalty: a wider dot is no more legible.
bool is_dotted_symbol(char32_t character) {
    return std::u32string_view(U":;!\"").find(character) != std::u32string_view::npos;
}

} // namespace

bool is_scored_symbol(char32_t character) {
    return is_dotted_symbol(character) ||
           std::u32string_view(U"=+#()[]{}<>?").find(character) != std::u32string_view::npos;
}

const GlyphScorer::Reference& GlyphScorer::reference_of(Face& face, GlyphIndex glyph, char32_t character) {
    const auto [reference, is_new] = references_.try_emplace({&face, glyph});
    if (is_new) {
        const Bitmap ink = face.render(glyph, reference_pen).ink;
        reference->second = {ink, ink.count_ink(), topology_of(ink, least_counter_area),
                             is_stemmed(character) && is_upright(character, ink) &&
                                 has_even_stems(character, ink, stem_tolerance_percent(reference_pen.em))};
    }
    return reference->second;
}

int GlyphScorer::topology_errors(const Pick& pick, const Raster& raster) {
    if (!is_scored_letter(pick.character) && !is_scored_symbol(pick.character)) {
        return 0;
    }
    const Topology designed = reference_of(*pick.face, pick.glyph, pick.character).topology;
    const Topology drawn = topology_of(raster.ink);
    return std::abs(drawn.components - designed.components) + std::abs(drawn.counters - designed.counters);
}

bool GlyphScorer::keeps_even_stems(const Pick& pick, const Raster& raster, int em) {
    return !is_stemmed(pick.character) ||
           has_even_stems(pick.character, raster.ink, stem_tolerance_percent(em)) ||
           !reference_of(*pick.face, pick.glyph, pick.character).even_stems;
}

int GlyphScorer::weight_of(const Pick& pick, const Raster& raster, int em) {
    if (!is_scored_letter(pick.character) || em > largest_scored_em) {
        return 0;
    }
    const int designed = reference_of(*pick.face, pick.glyph, pick.character).pixels * em * em;
    return 100 * raster.ink.count_ink() * reference_pen.em * reference_pen.em /
           std::max(reference_pen.em * reference_pen.em, designed);
}

int GlyphScorer::cost_of(const Pick& pick, const Raster& raster, int em) {
    constexpr int cost_of_an_error = 20;
    constexpr int cost_of_uneven_stems = 200;
    const int for_stems = keeps_even_stems(pick, raster, em) ? 0 : cost_of_uneven_stems;
    // Two bars that are a pixel apart may merge at any size.
    if (em > largest_scored_em) {
        return for_stems + (pick.character == '=' ? cost_of_an_error * topology_errors(pick, raster) : 0);
    }
    if (!is_scored_letter(pick.character) && !is_scored_symbol(pick.character)) {
        return 0;
    }
    const Reference& reference = reference_of(*pick.face, pick.glyph, pick.character);
    const int cost = for_stems + (cost_of_an_error * topology_errors(pick, raster));
    // In tenths of a pixel. A narrow letter needs almost a pixel more than its design width, since its
    // strokes thicken. A wide one with thin strokes falls apart (m reads as rn), and is better narrower.
    const int designed = 10 * reference.ink.width() * em / reference_pen.em;
    const int too_wide = (10 * raster.ink.width()) - designed - std::clamp(8 - ((designed - 45) / 2), -12, 8);
    return cost + shape_distance(raster.ink, reference.ink) +
           (is_dotted_symbol(pick.character) ? 0 : 6 * too_wide * too_wide / 100);
}

int GlyphScorer::uneven_stems(Face& face, Pen pen) {
    return static_cast<int>(std::ranges::count_if(stemmed_letters, [&](char32_t letter) {
        const GlyphIndex glyph = face.find(letter);
        if (glyph == GlyphIndex::none) {
            return false;
        }
        const Bitmap ink = face.render(glyph, pen).ink;
        // Monochrome hints may thin the middle stem of a small m on purpose, to keep its counters open.
        const bool intentional = pen.hinter == Hinter::native && pen.em <= 17 &&
                                 face.hinted_for(pen.em) == HintedFor::monochrome &&
                                 has_light_middle(letter, ink);
        return !intentional && !keeps_even_stems({0, letter, &face, glyph}, {ink}, pen.em);
    }));
}

int GlyphScorer::count_lookalikes(const Proof& proof, const Pick& pick, const Raster& raster) {
    const auto reference = [&](const Pick& of) -> const Bitmap& {
        return reference_of(*of.face, of.glyph, of.character).ink;
    };
    return static_cast<int>(std::ranges::count_if(proof.picks, [&](const Pick& other) {
        return other.raster.top == raster.top && other.raster.ink == raster.ink &&
               other.character != pick.character && must_differ(pick.character, other.character) &&
               reference(other) != reference(pick);
    }));
}

} // namespace mo
