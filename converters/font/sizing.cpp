#include "converters/font/sizing.hpp"

#include "converters/font/shortening.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

constexpr int smallest_hinted_em = 9;

void render(Pick& pick, Pen pen) {
    throw_if_interrupted();
    pick.raster = pick.face->render(pick.glyph, pen);
}

// Stops at the first glyph that overflows and moves it to the front, so that the next size fails fast too.
std::optional<InkExtent> render_within(Picks& picks, Pen pen, int height) {
    InkExtent extent;
    for (auto pick = picks.begin(); pick != picks.end(); ++pick) {
        render(*pick, pen);
        extent.include(pick->raster, slack_of(pick->character, height));
        if (extent.height() > height) {
            std::rotate(picks.begin(), pick, pick + 1);
            return std::nullopt;
        }
    }
    return extent;
}

/// Hinted extents are not monotonic in the em, so sizes are tried one by one, down from an estimate.
Proof largest_that_fits(Picks picks, int height, Hinter hinter) {
    // The usually tallest and deepest glyphs come first, so that a size that is too large fails early.
    std::ranges::stable_partition(picks,
                                  [](const Pick& pick) { return is_among(pick.character, U"gdj|(ÅÖЙ"); });
    InkExtent sample;
    for (Pick& pick : std::span(picks).first(std::min<std::size_t>(picks.size(), 12))) {
        render(pick, {height, hinter});
        sample.include(pick.raster, slack_of(pick.character, height));
    }
    // The upper limit keeps a font of only dots or dashes from growing until they fill the cell.
    for (int em = std::min(height * 3 / 2, (height * height / std::max(1, sample.height() - 1)) + 1); em > 0;
         --em) {
        if (const auto extent = render_within(picks, {em, hinter}, height)) {
            const Cell cell = cell_around(extent_of(picks), *extent, height, em);
            return {std::move(picks), cell, hinter};
        }
    }
    throw Error(Failure::input, fmt::format("the glyphs do not fit a height of {} at any size", height),
                "choose a larger --height");
}

// Hints stop working below an em of 9, and letters become blobs. A cell slightly too low for that em uses it
// anyway, with shortened descenders and then ascenders.
std::optional<Proof> squeezed(Picks picks, int height, Hinter hinter) {
    constexpr int most_rows_dropped = 3;
    InkExtent letters;
    for (Pick& pick : picks) {
        render(pick, {smallest_hinted_em, hinter});
        if (slack_of(pick.character, height) == 0) {
            letters.include(pick.raster);
        }
    }
    if (letters.height() > height + most_rows_dropped) {
        return std::nullopt;
    }
    const int below = std::clamp(height - letters.above, std::min(1, letters.below), letters.below);
    const Cell cell{height, height - below, smallest_hinted_em};
    for (Pick& pick : picks) {
        pick.raster = slack_of(pick.character, height) == 0 ? on_baseline(pick.raster, cell)
                                                            : no_taller_than(pick.raster, cell);
    }
    return Proof{.picks = std::move(picks), .cell = cell, .hinter = hinter, .squeezed = true};
}

} // namespace

bool is_bracket(char32_t character) {
    return is_among(character, U"()[]{}|¦");
}

// Letters and digits never leave the baseline.
int slack_of(char32_t character, int height) {
    const bool movable = is_among(character, U"()[]{}|_`'\"^@$/\\,;");
    return movable ? 1 + (height / 16) : 0;
}

Cell cell_around(InkExtent all, InkExtent fixed, int height, int em) {
    const int spare = height - all.above - all.below;
    return {height, std::clamp(all.above + (spare / 2), fixed.above, height - fixed.below), em};
}

Proof fit_height(Picks picks, int height, Hinter hinter, Brackets brackets) {
    Picks tall = take_out(picks, [&](const Pick& pick) {
        return brackets == Brackets::shortened && is_bracket(pick.character);
    });
    Proof proof = largest_that_fits(picks, height, hinter);
    if (proof.cell.em < smallest_hinted_em && (hinter == Hinter::native || hinter == Hinter::automatic)) {
        proof = squeezed(std::move(picks), height, hinter).value_or(proof);
    }
    for (Pick& pick : tall) {
        render(pick, {proof.cell.em, hinter});
        pick.raster = no_taller_than(pick.raster, proof.cell);
        proof.picks.push_back(pick);
    }
    return proof;
}

Proof enlarged_by_a_row(Proof proof) {
    const int height = proof.cell.height;
    const int least_descent = height >= 10 ? 2 : 1;
    const auto is_fixed = [](const Pick& pick) {
        return is_alphanumeric(pick.character) || is_private(pick.character);
    };
    Picks picks = proof.picks;
    Picks letters = take_out(picks, is_fixed);
    for (int em = proof.cell.em + 2; em > proof.cell.em && !letters.empty(); --em) {
        Proof larger = at_em(letters, em, proof.hinter);
        const int descent = std::min(larger.cell.descent(), height - larger.cell.ascent);
        if (descent < std::max(larger.cell.descent() - 1, std::min(least_descent, larger.cell.descent()))) {
            continue;
        }
        larger.cell = {height, height - descent, em};
        larger.squeezed = true;
        for (Pick& pick : larger.picks) {
            pick.raster = on_baseline(pick.raster, larger.cell);
        }
        for (Pick& pick : picks) {
            render(pick, {em, proof.hinter});
            pick.raster = no_taller_than(pick.raster, larger.cell);
            larger.picks.push_back(pick);
        }
        return larger;
    }
    return proof;
}

Proof at_em(Picks picks, int em, Hinter hinter) {
    for (Pick& pick : picks) {
        render(pick, {em, hinter});
    }
    const Cell cell = extent_of(picks).tight_cell(em);
    return {std::move(picks), cell, hinter};
}

} // namespace mo
