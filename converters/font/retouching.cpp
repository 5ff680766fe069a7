#include "converters/font/retouching.hpp"

#include "converters/font/accents.hpp"
#include "converters/font/shortening.hpp"
#include "libmo/base/interrupt.hpp"

#include <cstdlib>

namespace mo {
namespace {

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

int usual_weight(const Proof& proof, GlyphScorer& critic) {
    std::vector<int> weights;
    for (const Pick& pick : proof.picks) {
        weights.push_back(critic.weight_of(pick, pick.raster, proof.cell.em));
    }
    std::erase(weights, 0);
    std::ranges::sort(weights);
    return weights.empty() ? 0 : weights[weights.size() / 2];
}

/// Each drawing, one pixel away, that has fewer faults: most often an a, e or 6 whose mouth had closed.
std::vector<Raster> mended_by_a_pixel(const Pick& pick, GlyphScorer& critic) {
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

Raster draw_into(const Proof& proof, const Pick& pick, Pen pen) {
    throw_if_interrupted();
    pen.thin = std::max(pen.thin, Thin::pieces_kept);
    return into_cell(pick.face->render(pick.glyph, pen), pick.character, proof.cell,
                     plain_letters(proof, *pick.face));
}

void retouch(Proof& proof, GlyphScorer& critic, std::size_t first) {
    // On the scale of `GlyphScorer::cost_of`. A glyph is changed only for a gain that shows.
    constexpr int cost_of_a_twin = 1000;
    constexpr int cost_of_a_change = 3;
    const int usual = usual_weight(proof, critic);
    const auto cost = [&](const Pick& pick, const Raster& raster) {
        const int weight = critic.weight_of(pick, raster, proof.cell.em);
        // A stem of two pixels does not belong among stems of one, nor the other way round.
        const auto [lighter, heavier] = std::minmax({weight, usual});
        const int odd_weight = lighter == 0 ? 0 : std::max(0, (100 * heavier / lighter) - 170);
        return (cost_of_a_twin * critic.twins_of(proof, pick, raster)) +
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
