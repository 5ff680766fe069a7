#include "converters/font/typeset.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace mo {
namespace {

// Brackets, bars and accents reach further than letters. In a small cell they are moved in a little, rather
// than made the reason for a smaller font. Letters and digits never leave the baseline.
bool may_be_moved(char32_t character) {
    return std::u32string_view(U"()[]{}|_`'\"^@$/\\,;").find(character) != std::u32string_view::npos;
}

constexpr int smallest_hinted_em = 9;

int leeway(int height) {
    return 1 + (height / 16);
}

/// How far ink reaches above and below the baseline.
struct Reach {
    int above = 0;
    int below = 0;
    int tallest = 0;

    void include(const Raster& raster, int slack = 0) {
        above = std::max(above, raster.top - slack);
        below = std::max(below, raster.depth() - slack);
        tallest = std::max(tallest, raster.ink.height());
    }
    [[nodiscard]] int height() const { return std::max(above + below, tallest); }
};

void render(Pick& pick, int em) {
    throw_if_interrupted();
    pick.face->set_em(em);
    pick.raster = pick.face->render(pick.glyph);
}

Reach reach_of(const std::vector<Pick>& picks) {
    Reach reach;
    for (const Pick& pick : picks) {
        reach.include(pick.raster);
    }
    return reach;
}

// Stops at the first glyph that is too much, and moves it to the front, where it will decide the next size at
// once.
std::optional<Reach> render_within(std::vector<Pick>& picks, int em, int height) {
    Reach reach;
    for (auto pick = picks.begin(); pick != picks.end(); ++pick) {
        render(*pick, em);
        reach.include(pick->raster, may_be_moved(pick->character) ? leeway(height) : 0);
        if (reach.height() > height) {
            std::rotate(picks.begin(), pick, pick + 1);
            return std::nullopt;
        }
    }
    return reach;
}

/// The largest em whose glyphs fit. Hinting makes the reach jump about, so sizes are tried one by one, from a
/// guess.
Cell fit_height(std::vector<Pick>& picks, int height) {
    // Glyphs that usually reach furthest come first, so that a size that is too large fails early.
    std::ranges::stable_partition(picks, [](const Pick& pick) {
        return std::u32string_view(U"gdj|(ÅÖЙ").find(pick.character) != std::u32string_view::npos;
    });
    Reach sample;
    for (Pick& pick : std::span(picks).first(std::min<std::size_t>(picks.size(), 12))) {
        render(pick, height);
        sample.include(pick.raster, may_be_moved(pick.character) ? leeway(height) : 0);
    }
    // A font of nothing but dots or dashes is not blown up until they fill the cell.
    for (int em = std::min(height * 3 / 2, (height * height / std::max(1, sample.height() - 1)) + 1); em > 0;
         --em) {
        if (const auto reach = render_within(picks, em, height)) {
            const Reach all = reach_of(picks);
            const int spare = height - all.above - all.below;
            return {height, std::clamp(all.above + (spare / 2), reach->above, height - reach->below), em};
        }
    }
    throw Error(Failure::input, fmt::format("the glyphs do not fit a height of {} at any size", height),
                "choose a larger --height");
}

Cell at_em(std::vector<Pick>& picks, int em) {
    for (Pick& pick : picks) {
        render(pick, em);
    }
    const Reach reach = reach_of(picks);
    return {std::max(1, reach.height()), reach.above, em};
}

/// Takes out the row that is most like the one above it, which is how a pixel font's designer saves a row.
Bitmap without_a_row(const Bitmap& ink) {
    const auto difference = [&](int y) {
        int pixels = 0;
        for (int x = 0; x < ink.width(); ++x) {
            pixels += ink.at(x, y) != ink.at(x, y - 1) ? 1 : 0;
        }
        return pixels;
    };
    int dropped = ink.height() - 1;
    for (int y = dropped - 1; y > 0; --y) {
        dropped = difference(y) <= difference(dropped) ? y : dropped;
    }
    return make_bitmap({ink.width(), ink.height() - 1}, [&](int x, int y) {
        return ink.at(x, y < dropped ? y : y + 1) || (y + 1 == dropped && ink.at(x, dropped));
    });
}

// Fonts' hints give up below an em of 9, and letters turn to blots. So a cell that is a little too low for
// that size gets it all the same, with shorter descenders and then shorter ascenders.
std::optional<Cell> squeezed(std::vector<Pick>& picks, int height) {
    constexpr int most_rows_dropped = 3;
    Reach letters;
    for (Pick& pick : picks) {
        render(pick, smallest_hinted_em);
        if (!may_be_moved(pick.character)) {
            letters.include(pick.raster);
        }
    }
    if (letters.height() > height + most_rows_dropped) {
        return std::nullopt;
    }
    const int below = std::clamp(height - letters.above, std::min(1, letters.below), letters.below);
    for (Pick& pick : picks) {
        Raster& raster = pick.raster;
        const bool fixed = !may_be_moved(pick.character);
        while (raster.ink.height() > 1 &&
               (raster.ink.height() > height ||
                (fixed && (raster.depth() > below || raster.top > height - below)))) {
            raster.top -= raster.top > height - below ? 1 : 0;
            raster.ink = without_a_row(raster.ink);
        }
    }
    return Cell{height, height - below, smallest_hinted_em};
}

Strike choose_strike(Face& face, const FontOptions& options) {
    const std::vector<Strike> strikes = face.strikes();
    const auto measure = [&](const Strike& strike) { return options.size ? strike.em : strike.height(); };
    const int wanted = options.size.value_or(options.height.value_or(FontOptions::usual_height));
    const Strike nearest = std::ranges::min(
        strikes, {}, [&](const Strike& strike) { return std::abs(measure(strike) - wanted); });
    if (measure(nearest) != wanted && (options.size || options.height)) {
        Names sizes;
        for (const Strike& strike : strikes) {
            sizes.push_back(std::to_string(measure(strike)));
        }
        const std::string_view name = options.size ? "size" : "height";
        throw Error(Failure::input,
                    fmt::format("this bitmap font has no {} {}; it has {}", name, wanted, join(sizes)),
                    fmt::format("use --{} {}", name, measure(nearest)));
    }
    return nearest;
}

// The strike's pixels are kept. Glyphs from fallback fonts shrink until they fit beside them.
Cell on_strike(std::vector<Pick>& picks, Face& main, const Strike& strike) {
    main.select(strike);
    Reach reach{strike.ascent, strike.descent};
    for (Pick& pick : picks) {
        if (pick.face == &main) {
            reach.include(pick.raster = main.render(pick.glyph));
        }
    }
    const Cell cell{std::max(1, reach.height()), reach.above, strike.em};
    for (int em = std::max(1, strike.em); em > 0; --em) {
        Reach with_others = reach;
        for (Pick& pick : picks) {
            if (pick.face != &main) {
                render(pick, em);
                with_others.include(pick.raster);
            }
        }
        if (with_others.height() <= cell.height) {
            return cell;
        }
    }
    throw Error(Failure::input,
                fmt::format("the fallback font has no size that fits a height of {}", cell.height),
                "use a scalable font as the fallback");
}

} // namespace

Cell render_to_fit(std::vector<Pick>& picks, Face& main, const FontOptions& options) {
    if (!main.is_scalable()) {
        return on_strike(picks, main, choose_strike(main, options));
    }
    const int wanted = options.size.value_or(options.height.value_or(FontOptions::usual_height));
    // Rendering at such a size would take seconds, only to be refused.
    if (wanted > (options.size ? 2 * largest_side : largest_side)) {
        throw Error(
            Failure::input,
            fmt::format("a font's glyphs are at most 255 pixels tall and wide, so {} is too large", wanted),
            "about --height 80 would fit for ASCII, and up to --height 255 for a few narrow glyphs");
    }
    if (options.size) {
        return at_em(picks, wanted);
    }
    const Cell cell = fit_height(picks, wanted);
    if (cell.em >= smallest_hinted_em || options.hinting != Hinting::mono) {
        return cell;
    }
    const auto crisper = squeezed(picks, wanted);
    return crisper ? *crisper : fit_height(picks, wanted);
}

} // namespace mo
