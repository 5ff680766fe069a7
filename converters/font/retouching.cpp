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

/// A glyph to improve, and other renderings of it with the same top and bottom.
struct RetouchCandidate {
    Pick* pick;
    std::vector<Raster> variants;

    void add_variant(Raster raster) {
        const Raster& now = pick->raster;
        const int slack = is_scored_symbol(pick->character) ? 1 : 0;
        if (std::abs(raster.top - now.top) <= slack && std::abs(raster.depth() - now.depth()) <= slack &&
            raster.ink != now.ink && std::ranges::count(variants, raster.ink, &Raster::ink) == 0) {
            raster.advance = now.advance + raster.ink.width() - now.ink.width();
            variants.push_back(std::move(raster));
        }
    }
};

// Variants closest to the design come first. The glyph loop is inside, since changing size is slow.
void render_variants(std::vector<RetouchCandidate>& candidates, const Proof& proof) {
    const Hinter other = proof.hinter == Hinter::native ? Hinter::automatic : Hinter::native;
    for (const int widened : {0, 1, -1, 2, 3}) {
        for (const Hinter hinter : {proof.hinter, other}) {
            for (RetouchCandidate& candidate : candidates) {
                for (const DropoutControl dropout : {DropoutControl::contours, DropoutControl::stubs}) {
                    candidate.add_variant(
                        draw_into(proof, *candidate.pick, {proof.cell.em, hinter, widened, dropout}));
                }
            }
        }
    }
    for (auto& [pick, variants] : candidates) {
        if (auto accented =
                with_small_accent(pick->character, proof.cell, plain_letters(proof, *pick->face))) {
            variants.push_back(std::move(*accented));
        }
        // The bars of an equals sign may merge in every variant.
        if (const Raster& bars = pick->raster; pick->character == '=' && bars.top < proof.cell.ascent) {
            const Bitmap apart = make_bitmap({bars.ink.width(), 3}, [](int, int y) { return y != 1; });
            variants.push_back({apart, bars.left, bars.top + 1, bars.advance});
        }
        // A comma may lose its tail in every variant.
        if (const Raster& comma = pick->raster;
            pick->character == ',' && comma.depth() < proof.cell.descent()) {
            variants.push_back(comma.with({Bitmap({1, 1}, true), comma.left, -comma.depth()}));
        }
    }
}

int median_weight(const Proof& proof, GlyphScorer& scorer) {
    std::vector<int> weights;
    for (const Pick& pick : proof.picks) {
        weights.push_back(scorer.weight_of(pick, pick.raster, proof.cell.em));
    }
    std::erase(weights, 0);
    std::ranges::sort(weights);
    return weights.empty() ? 0 : weights[weights.size() / 2];
}

/// Every one-pixel change that reduces topology errors. Most often it reopens the aperture of an a, e or 6.
std::vector<Raster> one_pixel_fixes(const Pick& pick, GlyphScorer& scorer) {
    const Raster& now = pick.raster;
    const int errors = scorer.topology_errors(pick, now);
    std::vector<Raster> fixes;
    for (int y = 0; y < now.ink.height() && errors > 0; ++y) {
        for (int x = 0; x < now.ink.width(); ++x) {
            Raster changed = now;
            changed.ink.set(x, y, !now.ink.at(x, y));
            if (changed.ink.ink_bounds() == now.ink.bounds() &&
                scorer.topology_errors(pick, changed) < errors) {
                fixes.push_back(std::move(changed));
            }
        }
    }
    return fixes;
}

} // namespace

Raster draw_into(const Proof& proof, const Pick& pick, Pen pen) {
    throw_if_interrupted();
    pen.dropout = std::max(pen.dropout, DropoutControl::contours);
    return into_cell(pick.face->render(pick.glyph, pen), pick.character, proof.cell,
                     plain_letters(proof, *pick.face));
}

void retouch(Proof& proof, GlyphScorer& scorer, std::size_t first) {
    // On the scale of `GlyphScorer::cost_of`. A glyph is changed only for a visible gain.
    constexpr int cost_of_a_lookalike = 1000;
    constexpr int cost_of_a_change = 3;
    const int median = median_weight(proof, scorer);
    const auto cost = [&](const Pick& pick, const Raster& raster) {
        const int weight = scorer.weight_of(pick, raster, proof.cell.em);
        // Penalise two-pixel stems among one-pixel stems, and the reverse.
        const auto [lighter, heavier] = std::minmax({weight, median});
        const int odd_weight = lighter == 0 ? 0 : std::max(0, (100 * heavier / lighter) - 170);
        return (cost_of_a_lookalike * scorer.count_lookalikes(proof, pick, raster)) +
               scorer.cost_of(pick, raster, proof.cell.em) + odd_weight;
    };
    std::vector<RetouchCandidate> candidates;
    for (Pick& pick : std::span(proof.picks).subspan(first)) {
        if (pick.raster.has_dropout) {
            pick.raster = draw_into(proof, pick, {proof.cell.em, proof.hinter});
        }
        if (!pick.raster.blank() && cost(pick, pick.raster) > cost_of_a_change) {
            candidates.push_back({&pick});
        }
    }
    render_variants(candidates, proof);
    const auto take_best = [&](Pick& pick, const std::vector<Raster>& variants) {
        int least = cost(pick, pick.raster) - cost_of_a_change;
        for (const Raster& variant : variants) {
            if (const int its_cost = cost(pick, variant); its_cost < least) {
                least = its_cost;
                pick.raster = variant;
            }
        }
    };
    for (const auto& [pick, variants] : candidates) {
        take_best(*pick, variants);
        // Only the shape score, which large glyphs lack, can tell a good fix from a cut stroke.
        if (proof.cell.em <= largest_scored_em) {
            take_best(*pick, one_pixel_fixes(*pick, scorer));
        }
    }
}

} // namespace mo
