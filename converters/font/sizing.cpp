#include "converters/font/sizing.hpp"

#include "converters/font/shortening.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::font {
namespace {

constexpr int smallest_hinted_em = 9;

void render(SelectedGlyph& selected, RenderParams params) {
    throw_if_interrupted();
    selected.raster = selected.face->render(selected.glyph, params);
}

// Stops at the first glyph that overflows and moves it to the front, so that the next size fails fast too.
std::optional<InkExtent> render_within(SelectedGlyphs& selection, RenderParams params, int height) {
    InkExtent extent;
    for (auto selected = selection.begin(); selected != selection.end(); ++selected) {
        render(*selected, params);
        extent.include(selected->raster, slack_of(selected->character, height));
        if (extent.height() > height) {
            std::rotate(selection.begin(), selected, selected + 1);
            return std::nullopt;
        }
    }
    return extent;
}

/// Hinted extents are not monotonic in the em, so sizes are tried one by one, down from an estimate.
FontRendering largest_that_fits(SelectedGlyphs selection, int height, Hinter hinter) {
    // The usually tallest and deepest glyphs come first, so that a size that is too large fails early.
    std::ranges::stable_partition(
        selection, [](const SelectedGlyph& selected) { return is_among(selected.character, U"gdj|(ÅÖЙ"); });
    InkExtent sample;
    for (SelectedGlyph& selected : std::span(selection).first(std::min<std::size_t>(selection.size(), 12))) {
        render(selected, {height, hinter});
        sample.include(selected.raster, slack_of(selected.character, height));
    }
    // The upper limit keeps a font of only dots or dashes from growing until they fill the cell.
    for (int em = std::min(height * 3 / 2, (height * height / std::max(1, sample.height() - 1)) + 1); em > 0;
         --em) {
        if (const auto extent = render_within(selection, {em, hinter}, height)) {
            const Cell cell = cell_around(extent_of(selection), *extent, height, em);
            return {std::move(selection), cell, hinter};
        }
    }
    throw Error(Failure::input, fmt::format("the glyphs do not fit a height of {} at any size", height),
                "choose a larger --height");
}

// Hints stop working below an em of 9, and letters become blobs. A cell slightly too low for that em uses it
// anyway, with shortened descenders and then ascenders.
std::optional<FontRendering> squeezed(SelectedGlyphs selection, int height, Hinter hinter) {
    constexpr int most_rows_dropped = 3;
    InkExtent letters;
    for (SelectedGlyph& selected : selection) {
        render(selected, {smallest_hinted_em, hinter});
        if (slack_of(selected.character, height) == 0) {
            letters.include(selected.raster);
        }
    }
    if (letters.height() > height + most_rows_dropped) {
        return std::nullopt;
    }
    const int below = std::clamp(height - letters.above, std::min(1, letters.below), letters.below);
    const Cell cell{height, height - below, smallest_hinted_em};
    for (SelectedGlyph& selected : selection) {
        selected.raster = slack_of(selected.character, height) == 0 ? on_baseline(selected.raster, cell)
                                                                    : no_taller_than(selected.raster, cell);
    }
    return FontRendering{.selection = std::move(selection), .cell = cell, .hinter = hinter, .squeezed = true};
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

FontRendering fit_height(SelectedGlyphs selection, int height, Hinter hinter, Brackets brackets) {
    SelectedGlyphs tall = take_out(selection, [&](const SelectedGlyph& selected) {
        return brackets == Brackets::shortened && is_bracket(selected.character);
    });
    FontRendering rendering = largest_that_fits(selection, height, hinter);
    if (rendering.cell.em < smallest_hinted_em && (hinter == Hinter::native || hinter == Hinter::automatic)) {
        rendering = squeezed(std::move(selection), height, hinter).value_or(rendering);
    }
    for (SelectedGlyph& selected : tall) {
        render(selected, {rendering.cell.em, hinter});
        selected.raster = no_taller_than(selected.raster, rendering.cell);
        rendering.selection.push_back(selected);
    }
    return rendering;
}

FontRendering enlarged_by_a_row(FontRendering rendering) {
    const int height = rendering.cell.height;
    const int least_descent = height >= 10 ? 2 : 1;
    const auto is_fixed = [](const SelectedGlyph& selected) {
        return is_alphanumeric(selected.character) || text::is_private(selected.character);
    };
    SelectedGlyphs selection = rendering.selection;
    SelectedGlyphs letters = take_out(selection, is_fixed);
    for (int em = rendering.cell.em + 2; em > rendering.cell.em && !letters.empty(); --em) {
        FontRendering larger = at_em(letters, em, rendering.hinter);
        const int descent = std::min(larger.cell.descent(), height - larger.cell.ascent);
        if (descent < std::max(larger.cell.descent() - 1, std::min(least_descent, larger.cell.descent()))) {
            continue;
        }
        larger.cell = {height, height - descent, em};
        larger.squeezed = true;
        for (SelectedGlyph& selected : larger.selection) {
            selected.raster = on_baseline(selected.raster, larger.cell);
        }
        for (SelectedGlyph& selected : selection) {
            render(selected, {em, rendering.hinter});
            selected.raster = no_taller_than(selected.raster, larger.cell);
            larger.selection.push_back(selected);
        }
        return larger;
    }
    return rendering;
}

FontRendering at_em(SelectedGlyphs selection, int em, Hinter hinter) {
    for (SelectedGlyph& selected : selection) {
        render(selected, {em, hinter});
    }
    const Cell cell = extent_of(selection).tight_cell(em);
    return {std::move(selection), cell, hinter};
}

} // namespace mo::font
