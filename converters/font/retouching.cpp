#include "converters/font/retouching.hpp"

#include "converters/font/accents.hpp"
#include "converters/font/shortening.hpp"
#include "converters/text/characters.hpp"
#include "libmo/base/interrupt.hpp"

#include <cstdlib>

namespace mo {
namespace {

constexpr Pen design_pen{64, Hinter::none};
/// Where the strokes of a design meet, they may enclose a speck of paper.
constexpr std::size_t pinhole = 5;

/// Stems of four and five pixels pass for even, and in large letters so do those of two and three.
int unnoticed_percent(int em) {
    return em <= 26 ? 25 : 50;
}

bool is_stemmed(char32_t character) {
    return stemmed_letters.find(character) != std::u32string_view::npos;
}

// An accent may touch its letter, and a Chinese character has more counters than pixels.
bool is_judged(char32_t character) {
    return is_digit(character) ||
           (is_letter(character) && decomposed(character).size() == 1 && alphabet_of(character) != Alphabet::other);
}

PlainLetter plain_letters(const Proof& proof, Face& face) {
    return [&](char32_t letter) -> std::optional<Raster> {
        if (const auto drawn = std::ranges::find(proof.picks, letter, &Pick::character);
            drawn != proof.picks.end() && drawn->face == &face) {
            return drawn->raster;
        }
        const GlyphIndex glyph = face.find(letter);
        return glyph == GlyphIndex::none
                   ? std::nullopt
                   : std::optional(on_baseline(face.render(glyph, Pen{proof.cell.em, proof.hinter}), proof.cell));
    };
}

/// Other ways to draw it that stand on the same lines, the most faithful first.
std::vector<Raster> other_drawings(const Proof& proof, const Pick& pick) {
    const Hinter other = proof.hinter == Hinter::own ? Hinter::automatic : Hinter::own;
    std::vector<Raster> drawings;
    for (const int widened : {0, 1, -1, 2, 3}) {
        for (const Thin thin : {Thin::pieces_kept, Thin::ends_kept}) {
            for (const Hinter hinter : {proof.hinter, other}) {
                Raster raster = draw_into(proof, pick, {proof.cell.em, hinter, widened, thin});
                const auto same = [&](const Raster& known) { return known.ink == raster.ink; };
                if (raster.top == pick.raster.top && raster.depth() == pick.raster.depth() &&
                    std::ranges::none_of(drawings, same)) {
                    raster.advance = pick.raster.advance + raster.ink.width() - pick.raster.ink.width();
                    drawings.push_back(std::move(raster));
                }
            }
        }
    }
    if (auto accented = with_small_accent(pick.character, proof.cell, plain_letters(proof, *pick.face))) {
        drawings.push_back(std::move(*accented));
    }
    // A comma may have lost its tail, but no pen gives it back.
    if (pick.character == ',' && proof.cell.descent() > 0) {
        drawings.push_back(pick.raster.with({Bitmap({1, 1}, true), pick.raster.left, -pick.raster.depth()}));
    }
    return drawings;
}

} // namespace

const Critic::Design& Critic::design_of(Face& face, GlyphIndex glyph, char32_t character) {
    const auto [design, is_new] = designs_.try_emplace({&face, glyph});
    if (is_new) {
        const Bitmap ink = face.render(glyph, design_pen).ink;
        design->second = {ink, anatomy_of(ink, pinhole), is_stemmed(character) && is_upright(character, ink) &&
                                               has_even_stems(character, ink, unnoticed_percent(design_pen.em))};
    }
    return design->second;
}

int Critic::faults_of(const Pick& pick, const Raster& raster) {
    if (!is_judged(pick.character)) {
        return 0;
    }
    const Anatomy designed = design_of(*pick.face, pick.glyph, pick.character).anatomy;
    const Anatomy drawn = anatomy_of(raster.ink);
    return std::abs(drawn.pieces - designed.pieces) + std::abs(drawn.counters - designed.counters);
}

bool Critic::has_its_stems(const Pick& pick, const Raster& raster, int em) {
    return !is_stemmed(pick.character) || has_even_stems(pick.character, raster.ink, unnoticed_percent(em)) ||
           !design_of(*pick.face, pick.glyph, pick.character).even_stems;
}

int Critic::cost_of(const Pick& pick, const Raster& raster, int em) {
    constexpr int cost_of_a_fault = 20;
    constexpr int cost_of_uneven_stems = 200;
    constexpr int largest_misshapen_em = 12;
    if (!is_judged(pick.character)) {
        return 0;
    }
    const Design& design = design_of(*pick.face, pick.glyph, pick.character);
    return (cost_of_a_fault * faults_of(pick, raster)) + (has_its_stems(pick, raster, em) ? 0 : cost_of_uneven_stems) +
           (em <= largest_misshapen_em ? misfit_of(raster.ink, design.ink) : 0);
}

int Critic::uneven_stems(Face& face, Pen pen) {
    return static_cast<int>(std::ranges::count_if(stemmed_letters, [&](char32_t letter) {
        const GlyphIndex glyph = face.find(letter);
        if (glyph == GlyphIndex::none) {
            return false;
        }
        const Bitmap ink = face.render(glyph, pen).ink;
        // One who hints for such a screen may thin the middle of an m on purpose, to keep it open.
        const bool meant = pen.hinter == Hinter::own && face.hinted_for(pen.em) == HintedFor::one_ink && has_light_middle(letter, ink);
        return !meant && !has_its_stems({0, letter, &face, glyph}, {ink}, pen.em);
    }));
}

Raster draw_into(const Proof& proof, const Pick& pick, Pen pen) {
    throw_if_interrupted();
    pen.thin = std::max(pen.thin, Thin::pieces_kept);
    return into_cell(pick.face->render(pick.glyph, pen), is_digit(pick.character) ? 'O' : pick.character,
                     proof.cell, plain_letters(proof, *pick.face));
}

void retouch(Proof& proof, Critic& critic, std::size_t first) {
    // On the scale of `Critic::cost_of`. A glyph is changed only for a gain that shows.
    constexpr int cost_of_a_twin = 1000;
    constexpr int cost_of_a_change = 3;
    constexpr int cost_of_a_column = 2;
    for (Pick& pick : std::span(proof.picks).subspan(first)) {
        if (pick.raster.lacks_a_piece) {
            pick.raster = draw_into(proof, pick, {proof.cell.em, proof.hinter});
        }
        const int width = pick.raster.ink.width();
        const auto cost = [&](const Raster& raster) {
            return (cost_of_a_twin * twins_of(proof, pick, raster)) + critic.cost_of(pick, raster, proof.cell.em) +
                   (cost_of_a_column * std::abs(raster.ink.width() - width));
        };
        int least = pick.raster.blank() ? 0 : cost(pick.raster) - cost_of_a_change;
        for (const Raster& drawing : least > 0 ? other_drawings(proof, pick) : std::vector<Raster>{}) {
            if (const int its_cost = cost(drawing); its_cost < least) {
                least = its_cost;
                pick.raster = drawing;
            }
        }
    }
}

} // namespace mo
