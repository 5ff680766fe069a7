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
constexpr int largest_misshapen_em = 12;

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

/// Signs whose shape says what they are. They need not stand on a line, nor be as heavy as letters.
bool is_judged_sign(char32_t character) {
    return is_dotted_sign(character) ||
           std::u32string_view(U"=+#()[]{}<>?").find(character) != std::u32string_view::npos;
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
                   : std::optional(
                         on_baseline(face.render(glyph, Pen{proof.cell.em, proof.hinter}), proof.cell));
    };
}

/// A glyph that could be better, and other ways to draw it that stand on the same lines.
struct Patient {
    Pick* pick;
    std::vector<Raster> drawings;

    void offer(Raster raster) {
        const Raster& now = pick->raster;
        const int slack = is_judged_sign(pick->character) ? 1 : 0;
        if (std::abs(raster.top - now.top) <= slack && std::abs(raster.depth() - now.depth()) <= slack &&
            raster.ink != now.ink && std::ranges::count(drawings, raster.ink, &Raster::ink) == 0) {
            raster.advance = now.advance + raster.ink.width() - now.ink.width();
            drawings.push_back(std::move(raster));
        }
    }
};

// The most faithful come first. A pen draws every glyph before the next is taken, since changing size is
// slow.
void draw_again(std::vector<Patient>& patients, const Proof& proof) {
    const Hinter other = proof.hinter == Hinter::own ? Hinter::automatic : Hinter::own;
    for (const int widened : {0, 1, -1, 2, 3}) {
        for (const Hinter hinter : {proof.hinter, other}) {
            for (Patient& patient : patients) {
                for (const Thin thin : {Thin::pieces_kept, Thin::ends_kept}) {
                    patient.offer(draw_into(proof, *patient.pick, {proof.cell.em, hinter, widened, thin}));
                }
            }
        }
    }
    for (auto& [pick, drawings] : patients) {
        if (auto accented =
                with_small_accent(pick->character, proof.cell, plain_letters(proof, *pick->face))) {
            drawings.push_back(std::move(*accented));
        }
        // The bars of an equals sign may have merged, whatever the pen.
        if (const Raster& bars = pick->raster; pick->character == '=' && bars.top < proof.cell.ascent) {
            const Bitmap apart = make_bitmap({bars.ink.width(), 3}, [](int, int y) { return y != 1; });
            drawings.push_back({apart, bars.left, bars.top + 1, bars.advance});
        }
        // A comma may have lost its tail, and no pen gives it back.
        if (const Raster& comma = pick->raster;
            pick->character == ',' && comma.depth() < proof.cell.descent()) {
            drawings.push_back(comma.with({Bitmap({1, 1}, true), comma.left, -comma.depth()}));
        }
    }
}

int usual_weight(const Proof& proof, Critic& critic) {
    std::vector<int> weights;
    for (const Pick& pick : proof.picks) {
        weights.push_back(critic.weight_of(pick, pick.raster, proof.cell.em));
    }
    std::erase(weights, 0);
    std::ranges::sort(weights);
    return weights.empty() ? 0 : weights[weights.size() / 2];
}

/// Each drawing, one pixel away, that has fewer faults: most often an a, e or 6 whose mouth had closed.
std::vector<Raster> mended_by_a_pixel(const Pick& pick, Critic& critic) {
    const Raster& now = pick.raster;
    const int faults = critic.faults_of(pick, now);
    std::vector<Raster> mended;
    for (int y = 0; y < now.ink.height() && faults > 0; ++y) {
        for (int x = 0; x < now.ink.width(); ++x) {
            Raster changed = now;
            changed.ink.set(x, y, !now.ink.at(x, y));
            if (changed.ink.ink_bounds() == now.ink.bounds() && critic.faults_of(pick, changed) < faults) {
                mended.push_back(std::move(changed));
            }
        }
    }
    return mended;
}

} // namespace

const Critic::Design& Critic::design_of(Face& face, GlyphIndex glyph, char32_t character) {
    const auto [design, is_new] = designs_.try_emplace({&face, glyph});
    if (is_new) {
        const Bitmap ink = face.render(glyph, design_pen).ink;
        design->second = {ink, ink.count_ink(), anatomy_of(ink, pinhole),
                          is_stemmed(character) && is_upright(character, ink) &&
                              has_even_stems(character, ink, unnoticed_percent(design_pen.em))};
    }
    return design->second;
}

int Critic::faults_of(const Pick& pick, const Raster& raster) {
    if (!is_judged(pick.character) && !is_judged_sign(pick.character)) {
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

int Critic::weight_of(const Pick& pick, const Raster& raster, int em) {
    if (!is_judged(pick.character) || em > largest_misshapen_em) {
        return 0;
    }
    const int designed = design_of(*pick.face, pick.glyph, pick.character).pixels * em * em;
    return 100 * raster.ink.count_ink() * design_pen.em * design_pen.em /
           std::max(design_pen.em * design_pen.em, designed);
}

int Critic::cost_of(const Pick& pick, const Raster& raster, int em) {
    constexpr int cost_of_a_fault = 20;
    constexpr int cost_of_uneven_stems = 200;
    const int for_stems = has_its_stems(pick, raster, em) ? 0 : cost_of_uneven_stems;
    // Larger glyphs keep their shapes, but for two bars that are a pixel apart.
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

int Critic::uneven_stems(Face& face, Pen pen) {
    return static_cast<int>(std::ranges::count_if(stemmed_letters, [&](char32_t letter) {
        const GlyphIndex glyph = face.find(letter);
        if (glyph == GlyphIndex::none) {
            return false;
        }
        const Bitmap ink = face.render(glyph, pen).ink;
        // One who hints for such a screen may thin the middle of an m on purpose, to keep it open. Few went
        // beyond an em of 17.
        const bool meant = pen.hinter == Hinter::own && pen.em <= 17 &&
                           face.hinted_for(pen.em) == HintedFor::one_ink && has_light_middle(letter, ink);
        return !meant && !has_its_stems({0, letter, &face, glyph}, {ink}, pen.em);
    }));
}

Raster draw_into(const Proof& proof, const Pick& pick, Pen pen) {
    throw_if_interrupted();
    pen.thin = std::max(pen.thin, Thin::pieces_kept);
    return into_cell(pick.face->render(pick.glyph, pen), pick.character, proof.cell,
                     plain_letters(proof, *pick.face));
}

void retouch(Proof& proof, Critic& critic, std::size_t first) {
    // On the scale of `Critic::cost_of`. A glyph is changed only for a gain that shows.
    constexpr int cost_of_a_twin = 1000;
    constexpr int cost_of_a_change = 3;
    const int usual = usual_weight(proof, critic);
    const auto cost = [&](const Pick& pick, const Raster& raster) {
        const int weight = critic.weight_of(pick, raster, proof.cell.em);
        // A stem of two pixels does not belong among stems of one, nor the other way round.
        const auto [lighter, heavier] = std::minmax({weight, usual});
        const int odd_weight = lighter == 0 ? 0 : std::max(0, (100 * heavier / lighter) - 170);
        return (cost_of_a_twin * twins_of(proof, pick, raster)) +
               critic.cost_of(pick, raster, proof.cell.em) + odd_weight;
    };
    std::vector<Patient> patients;
    for (Pick& pick : std::span(proof.picks).subspan(first)) {
        if (pick.raster.lacks_a_piece) {
            pick.raster = draw_into(proof, pick, {proof.cell.em, proof.hinter});
        }
        if (!pick.raster.blank() && cost(pick, pick.raster) > cost_of_a_change) {
            patients.push_back({&pick});
        }
    }
    draw_again(patients, proof);
    const auto take_best = [&](Pick& pick, const std::vector<Raster>& drawings) {
        int least = cost(pick, pick.raster) - cost_of_a_change;
        for (const Raster& drawing : drawings) {
            if (const int its_cost = cost(pick, drawing); its_cost < least) {
                least = its_cost;
                pick.raster = drawing;
            }
        }
    };
    for (const auto& [pick, drawings] : patients) {
        take_best(*pick, drawings);
        // Only the measure of small glyphs can tell a good mend from a cut stroke.
        if (proof.cell.em <= largest_misshapen_em) {
            take_best(*pick, mended_by_a_pixel(*pick, critic));
        }
    }
}

} // namespace mo
