#include "converters/font/pitch.hpp"

#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "libmo/text/characters.hpp"

namespace mo {
namespace {

/// Seven-segment fonts lack the fixed-width flag, because their point and colon are narrow.
bool has_one_pitch(Face& face) {
    std::vector<int> advances;
    for (const char letter : {'i', 'M', '0'}) {
        if (const GlyphIndex glyph = face.find(letter); glyph != GlyphIndex::none) {
            advances.push_back(face.outline(glyph).advance);
        }
    }
    return face.is_monospaced() || (advances.size() == 3 && std::ranges::count(advances, advances[0]) == 3);
}

/// The glyph narrowed to at most `width`, or nothing if that would harm its legibility.
std::optional<Raster> narrowed(const Proof& proof, const Pick& pick, int width, GlyphScorer& scorer) {
    // Five columns hold any letter, so narrowing to five or more loses little.
    const int worth_a_blank_column = width >= 5 ? 80 : 20;
    const int most_cost = scorer.cost_of(pick, pick.raster, proof.cell.em) + worth_a_blank_column;
    for (const int widened : {0, -1, -2}) {
        std::optional<Raster> raster =
            widened == 0 ? pick.raster : draw_into(proof, pick, {proof.cell.em, proof.hinter, widened});
        while (raster && raster->ink.width() > width) {
            raster = without_a_spare_column(*raster);
        }
        if (raster && raster->top == pick.raster.top && raster->depth() == pick.raster.depth() &&
            topology_of(raster->ink) == topology_of(pick.raster.ink) &&
            strokes_across(raster->ink) >= strokes_across(pick.raster.ink) &&
            scorer.cost_of(pick, *raster, proof.cell.em) <= most_cost &&
            scorer.count_lookalikes(proof, pick, *raster) == 0) {
            return raster;
        }
    }
    return std::nullopt;
}

} // namespace

void keep_to_pitch(Proof& proof, Face& face) {
    if (!has_one_pitch(face)) {
        return;
    }
    GlyphScorer scorer;
    for (Pick& pick : proof.picks) {
        const Outline design = pick.face == &face ? face.outline(pick.glyph) : Outline{};
        if (design.advance <= 0) {
            continue;
        }
        const int pitch = std::max(1, ((design.advance * proof.cell.em) + (design.em / 2)) / design.em);
        Raster& raster = pick.raster;
        const int room = is_letter(pick.character) || is_digit(pick.character) ? pitch - 1 : pitch;
        if (raster.ink.width() > room) {
            auto narrow = narrowed(proof, pick, room, scorer);
            narrow = narrow ? narrow : narrowed(proof, pick, pitch, scorer);
            raster = narrow ? *narrow : no_wider_than(raster, pitch);
        }
        raster.left = std::clamp(raster.left, 0, std::max(0, pitch - 1 - raster.ink.width()));
        raster.advance = pitch;
        pick.keeps_bearings = true;
    }
}

} // namespace mo
