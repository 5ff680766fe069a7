#include "converters/font/retouching.hpp"

#include "converters/font/accents.hpp"
#include "converters/font/shortening.hpp"
#include "libmo/base/interrupt.hpp"

#include <cstdlib>

namespace mo::font {
namespace {

PlainLetter plain_letters(const FontRendering& rendering, Face& face) {
    return [&](char32_t letter) -> std::optional<Raster> {
        if (const auto drawn = std::ranges::find(rendering.selection, letter, &SelectedGlyph::character);
            drawn != rendering.selection.end() && drawn->face == &face) {
            return drawn->raster;
        }
        const GlyphIndex glyph = face.find(letter);
        return glyph == GlyphIndex::none
                   ? std::nullopt
                   : std::optional(
                         on_baseline(face.render(glyph, RenderParams{rendering.cell.em, rendering.hinter}),
                                     rendering.cell));
    };
}

/// A glyph to improve, and other renderings of it with the same top and bottom.
struct RetouchCandidate {
    SelectedGlyph* selected;
    std::vector<Raster> variants;

    void add_variant(Raster raster) {
        const Raster& now = selected->raster;
        const int slack = is_scored_symbol(selected->character) ? 1 : 0;
        if (std::abs(raster.top - now.top) <= slack && std::abs(raster.depth() - now.depth()) <= slack &&
            raster.ink != now.ink && std::ranges::count(variants, raster.ink, &Raster::ink) == 0) {
            raster.advance = now.advance + raster.ink.width() - now.ink.width();
            variants.push_back(std::move(raster));
        }
    }
};

// Variants closest to the design come first. The glyph loop is inside, since changing size is slow.
void render_variants(std::vector<RetouchCandidate>& candidates, const FontRendering& rendering) {
    const Hinter other = rendering.hinter == Hinter::native ? Hinter::automatic : Hinter::native;
    for (const int widened : {0, 1, -1, 2, 3}) {
        for (const Hinter hinter : {rendering.hinter, other}) {
            for (RetouchCandidate& candidate : candidates) {
                for (const DropoutControl dropout : {DropoutControl::contours, DropoutControl::stubs}) {
                    candidate.add_variant(render_in_cell(rendering, *candidate.selected,
                                                         {rendering.cell.em, hinter, widened, dropout}));
                }
            }
        }
    }
    for (auto& [selected, variants] : candidates) {
        if (auto accented = with_small_accent(selected->character, rendering.cell,
                                              plain_letters(rendering, *selected->face))) {
            variants.push_back(std::move(*accented));
        }
        // The bars of an equals sign may merge in every variant.
        if (const Raster& bars = selected->raster;
            selected->character == '=' && bars.top < rendering.cell.ascent) {
            const Bitmap apart = make_bitmap({bars.ink.width(), 3}, [](int, int y) { return y != 1; });
            variants.push_back({apart, bars.left, bars.top + 1, bars.advance});
        }
        // A comma may lose its tail in every variant.
        if (const Raster& comma = selected->raster;
            selected->character == ',' && comma.depth() < rendering.cell.descent()) {
            variants.push_back(comma.with({Bitmap({1, 1}, true), comma.left, -comma.depth()}));
        }
    }
}

int median_weight(const FontRendering& rendering, GlyphScorer& scorer) {
    std::vector<int> weights;
    for (const SelectedGlyph& selected : rendering.selection) {
        weights.push_back(scorer.weight_of(selected, selected.raster, rendering.cell.em));
    }
    std::erase(weights, 0);
    std::ranges::sort(weights);
    return weights.empty() ? 0 : weights[weights.size() / 2];
}

/// Every one-pixel change that reduces topology errors. Most often it reopens the aperture of an a, e or 6.
std::vector<Raster> one_pixel_fixes(const SelectedGlyph& selected, GlyphScorer& scorer) {
    const Raster& now = selected.raster;
    const int errors = scorer.topology_errors(selected, now);
    std::vector<Raster> fixes;
    for (int y = 0; y < now.ink.height() && errors > 0; ++y) {
        for (int x = 0; x < now.ink.width(); ++x) {
            Raster changed = now;
            changed.ink.set(x, y, !now.ink.at(x, y));
            if (changed.ink.ink_bounds() == now.ink.bounds() &&
                scorer.topology_errors(selected, changed) < errors) {
                fixes.push_back(std::move(changed));
            }
        }
    }
    return fixes;
}

} // namespace

Raster render_in_cell(const FontRendering& rendering, const SelectedGlyph& selected, RenderParams params) {
    throw_if_interrupted();
    params.dropout = std::max(params.dropout, DropoutControl::contours);
    return into_cell(selected.face->render(selected.glyph, params), selected.character, rendering.cell,
                     plain_letters(rendering, *selected.face));
}

void retouch(FontRendering& rendering, GlyphScorer& scorer, std::size_t first) {
    // On the scale of `GlyphScorer::cost_of`. A glyph is changed only for a visible gain.
    constexpr int cost_of_a_lookalike = 1000;
    constexpr int cost_of_a_change = 3;
    const int median = median_weight(rendering, scorer);
    const auto cost = [&](const SelectedGlyph& selected, const Raster& raster) {
        const int weight = scorer.weight_of(selected, raster, rendering.cell.em);
        // Penalise two-pixel stems among one-pixel stems, and the reverse.
        const auto [lighter, heavier] = std::minmax({weight, median});
        const int odd_weight = lighter == 0 ? 0 : std::max(0, (100 * heavier / lighter) - 170);
        return (cost_of_a_lookalike * scorer.count_lookalikes(rendering, selected, raster)) +
               scorer.cost_of(selected, raster, rendering.cell.em) + odd_weight;
    };
    std::vector<RetouchCandidate> candidates;
    for (SelectedGlyph& selected : std::span(rendering.selection).subspan(first)) {
        if (selected.raster.has_dropout) {
            selected.raster = render_in_cell(rendering, selected, {rendering.cell.em, rendering.hinter});
        }
        if (!selected.raster.blank() && cost(selected, selected.raster) > cost_of_a_change) {
            candidates.push_back({&selected});
        }
    }
    render_variants(candidates, rendering);
    const auto take_best = [&](SelectedGlyph& selected, const std::vector<Raster>& variants) {
        int least = cost(selected, selected.raster) - cost_of_a_change;
        for (const Raster& variant : variants) {
            if (const int its_cost = cost(selected, variant); its_cost < least) {
                least = its_cost;
                selected.raster = variant;
            }
        }
    };
    for (const auto& [selected, variants] : candidates) {
        take_best(*selected, variants);
        // Only the shape score, which large glyphs lack, can tell a good fix from a cut stroke.
        if (rendering.cell.em <= largest_scored_em) {
            take_best(*selected, one_pixel_fixes(*selected, scorer));
        }
    }
}

} // namespace mo::font
