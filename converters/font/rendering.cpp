#include "converters/font/rendering.hpp"

#include "converters/font/glyph_scorer.hpp"
#include "converters/font/native_pixels.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/sizing.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

namespace mo::font {
namespace {

/// In a taller cell, letters stay legible after making room for accents.
constexpr int tallest_small_cell = 12;
constexpr int largest_small_em = 10;

Hinter hinter_of(Hinting hinting) {
    return hinting == Hinting::light  ? Hinter::light
           : hinting == Hinting::none ? Hinter::none
                                      : Hinter::native;
}

FontRendering render_unretouched(const SelectedGlyphs& selection, const FontOptions& options, Hinter hinter,
                                 Brackets brackets) {
    return options.size ? at_em(selection, *options.size, hinter)
                        : fit_height(selection, options.wanted_size(), hinter, brackets);
}

/// Whether a bracket's design is over an eighth taller than ascenders and descenders together.
bool has_tall_brackets(const SelectedGlyphs& selection, Face& main) {
    constexpr RenderParams large{64, Hinter::none};
    InkExtent letters;
    for (const char letter : {'H', 'd', 'g', 'p'}) {
        if (const GlyphIndex glyph = main.find(letter); glyph != GlyphIndex::none) {
            letters.include(main.render(glyph, large));
        }
    }
    const auto too_tall = [&](const SelectedGlyph& selected) {
        return is_bracket(selected.character) &&
               8 * selected.face->render(selected.glyph, large).ink.height() > 9 * letters.height();
    };
    return letters.height() > 0 &&
           std::ranges::any_of(selection, is_alphanumeric, &SelectedGlyph::character) &&
           std::ranges::any_of(selection, too_tall);
}

class HinterSelector {
public:
    HinterSelector(Face& main, const FontOptions& options) : main_(main), options_(options) {}

    FontRendering best(const SelectedGlyphs& selection) {
        SelectedGlyphs primary = selection;
        const SelectedGlyphs secondary = take_secondary(primary);
        FontRendering rendering = best_hinted(primary);
        if (secondary.empty()) {
            return rendering;
        }
        if (const FontRendering whole =
                render_unretouched(selection, options_, Hinter::native, Brackets::whole);
            !whole.squeezed && !has_defects(whole) && cap_height(whole) + 1 >= cap_height(rendering)) {
            return whole;
        }
        for (SelectedGlyph selected : secondary) {
            selected.raster = render_in_cell(rendering, selected, {rendering.cell.em, rendering.hinter});
            rendering.selection.push_back(std::move(selected));
        }
        retouch(rendering, scorer_, primary.size());
        return rendering;
    }

private:
    /// In a small cell ASCII sets the size. Removes and returns the other glyphs, which are fitted
    /// afterwards.
    SelectedGlyphs take_secondary(SelectedGlyphs& selection) const {
        if (options_.size || options_.wanted_size() > tallest_small_cell) {
            return {};
        }
        const bool has_ascii = std::ranges::any_of(selection, [](const SelectedGlyph& selected) {
            return selected.character < 0x80 && text::is_letter(selected.character);
        });
        const auto is_primary = [&](const SelectedGlyph& selected) {
            return selected.character < 0x80 || text::is_wide(selected.character) ||
                   text::is_private(selected.character) ||
                   (!has_ascii && text::decomposed(selected.character).size() == 1);
        };
        const auto sets_size = [&](const SelectedGlyph& selected) {
            return is_primary(selected) && is_alphanumeric(selected.character);
        };
        return std::ranges::any_of(selection, sets_size) ? take_out(selection, std::not_fn(is_primary))
                                                         : SelectedGlyphs{};
    }

    int cap_height(const FontRendering& rendering) {
        const GlyphIndex capital = main_.find('H');
        return capital == GlyphIndex::none
                   ? rendering.cell.em * 3 / 4
                   : std::min(rendering.cell.ascent,
                              main_.render(capital, RenderParams{rendering.cell.em, rendering.hinter}).top);
    }

    int uneven_stems(const FontRendering& rendering) {
        return scorer_.uneven_stems(main_, {rendering.cell.em, rendering.hinter});
    }

    /// Small letters need working hints that were made for grid-fitting.
    bool is_poorly_hinted(const FontRendering& rendering) {
        constexpr int most_errors = 3;
        int errors = 0;
        for (const SelectedGlyph& selected : rendering.selection) {
            const bool counts = rendering.cell.em <= largest_small_em && is_alphanumeric(selected.character);
            errors += counts ? scorer_.topology_errors(selected, selected.raster) : 0;
        }
        return errors > most_errors || (rendering.cell.em <= largest_small_em &&
                                        main_.hinted_for(rendering.cell.em) == HintedFor::antialiasing);
    }

    bool has_defects(const FontRendering& rendering) {
        const auto is_defective = [&](const SelectedGlyph& selected) {
            return selected.raster.has_dropout ||
                   (!selected.raster.blank() &&
                    scorer_.count_lookalikes(rendering, selected, selected.raster) > 0) ||
                   (selected.character == '=' && scorer_.topology_errors(selected, selected.raster) > 0);
        };
        return uneven_stems(rendering) > 0 || is_poorly_hinted(rendering) ||
               std::ranges::any_of(rendering.selection, is_defective);
    }

    /// The number of letters with uneven stems, and the total cost of the glyphs.
    std::pair<int, int> rank_of(const FontRendering& rendering) {
        int cost = 0;
        for (const SelectedGlyph& selected : rendering.selection) {
            cost += scorer_.cost_of(selected, selected.raster, rendering.cell.em);
        }
        return {uneven_stems(rendering), cost};
    }

    FontRendering best_hinted(const SelectedGlyphs& selection) {
        const Brackets brackets = has_tall_brackets(selection, main_) ? Brackets::shortened : Brackets::whole;
        FontRendering native = render_unretouched(selection, options_, Hinter::native, brackets);
        // In a lower cell no hinter helps, and the autohinter's result may not fit at all.
        constexpr int lowest_fixable_cell = 4;
        if (!has_defects(native) || (!options_.size && native.cell.height < lowest_fixable_cell)) {
            return native;
        }
        FontRendering automatic = render_unretouched(selection, options_, Hinter::automatic, brackets);
        // At the smallest sizes, a row more of x-height is worth more than a long descender.
        if (!options_.size && native.cell.em <= largest_small_em) {
            native = enlarged_by_a_row(native);
            automatic = enlarged_by_a_row(automatic);
        }
        const auto [native_uneven, native_cost] = rank_of(native);
        const auto [uneven, cost] = rank_of(automatic);
        // Smaller letters score fewer errors without being more legible.
        const bool smaller = cap_height(automatic) < cap_height(native);
        FontRendering& better =
            uneven < native_uneven || (uneven == native_uneven && cost < native_cost && !smaller) ? automatic
                                                                                                  : native;
        retouch(better, scorer_);
        return std::move(better);
    }

    Face& main_;
    const FontOptions& options_;
    GlyphScorer scorer_;
};

/// Removes, renders and returns the glyphs of each fallback that has native pixels for this height.
SelectedGlyphs take_native_fallbacks(SelectedGlyphs& selection, const Face& main, int height) {
    SelectedGlyphs drawn;
    std::vector<Face*> seen;
    for (const SelectedGlyph& selected : SelectedGlyphs(selection)) {
        Face* face = selected.face;
        if (face == &main || std::ranges::count(seen, face) > 0) {
            continue;
        }
        seen.push_back(face);
        SelectedGlyphs others = selection;
        const SelectedGlyphs its_own =
            take_out(others, [&](const SelectedGlyph& each) { return each.face == face; });
        if (const auto rendering = render_native_pixels(*face, its_own, {.height = height}, no_observer());
            rendering && 4 * rendering->cell.em >= 3 * height && 4 * rendering->cell.em <= 5 * height) {
            drawn.insert(drawn.end(), rendering->selection.begin(), rendering->selection.end());
            selection = others;
        }
    }
    return drawn;
}

// The main font's pixels are kept. Glyphs from fallback fonts shrink until they fit beside them.
void add_fallbacks(FontRendering& rendering, SelectedGlyphs others, Hinter hinter) {
    for (int em = std::max(1, rendering.cell.em); em > 0; --em) {
        InkExtent extent{rendering.cell.ascent, rendering.cell.descent()};
        for (SelectedGlyph& selected : others) {
            selected.raster = selected.face->render(selected.glyph, RenderParams{em, hinter});
            extent.include(selected.raster);
        }
        if (extent.height() <= rendering.cell.height) {
            rendering.selection.insert(rendering.selection.end(), others.begin(), others.end());
            return;
        }
    }
    throw Error(Failure::input,
                fmt::format("the fallback font has no size that fits a height of {}", rendering.cell.height),
                "use a scalable font as the fallback");
}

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
std::optional<Raster> narrowed(const FontRendering& rendering, const SelectedGlyph& selected, int width,
                               GlyphScorer& scorer) {
    // Five columns hold any letter, so narrowing to five or more loses little.
    const int worth_a_blank_column = width >= 5 ? 80 : 20;
    const int most_cost = scorer.cost_of(selected, selected.raster, rendering.cell.em) + worth_a_blank_column;
    for (const int widened : {0, -1, -2}) {
        std::optional<Raster> raster =
            widened == 0
                ? selected.raster
                : render_in_cell(rendering, selected, {rendering.cell.em, rendering.hinter, widened});
        while (raster && raster->ink.width() > width) {
            raster = without_a_spare_column(*raster);
        }
        if (raster && raster->top == selected.raster.top && raster->depth() == selected.raster.depth() &&
            topology_of(raster->ink) == topology_of(selected.raster.ink) &&
            strokes_across(raster->ink) >= strokes_across(selected.raster.ink) &&
            scorer.cost_of(selected, *raster, rendering.cell.em) <= most_cost &&
            scorer.count_lookalikes(rendering, selected, *raster) == 0) {
            return raster;
        }
    }
    return std::nullopt;
}

/// Keeps a monospaced font's designed advance, so that columns and boxes line up. Narrows glyphs that would
/// touch.
void keep_to_pitch(FontRendering& rendering, Face& face) {
    if (!has_one_pitch(face)) {
        return;
    }
    GlyphScorer scorer;
    for (SelectedGlyph& selected : rendering.selection) {
        const Outline design = selected.face == &face ? face.outline(selected.glyph) : Outline{};
        if (design.advance <= 0) {
            continue;
        }
        const int pitch = std::max(1, ((design.advance * rendering.cell.em) + (design.em / 2)) / design.em);
        Raster& raster = selected.raster;
        const int room = is_alphanumeric(selected.character) ? pitch - 1 : pitch;
        if (raster.ink.width() > room) {
            auto narrow = narrowed(rendering, selected, room, scorer);
            narrow = narrow ? narrow : narrowed(rendering, selected, pitch, scorer);
            raster = narrow ? *narrow : no_wider_than(raster, pitch);
        }
        raster.left = std::clamp(raster.left, 0, std::max(0, pitch - 1 - raster.ink.width()));
        raster.advance = pitch;
        selected.keeps_bearings = true;
    }
}

} // namespace

FontRendering render_glyphs(SelectedGlyphs selection, Face& main, const FontOptions& options,
                            Observer& observer) {
    const bool automatic = options.hinting == Hinting::automatic;
    // Fail early: rendering at such a size takes seconds, and the result would be rejected.
    if (main.is_scalable() && options.wanted_size() > (options.size ? 2 * largest_side : largest_side)) {
        throw Error(Failure::input,
                    fmt::format("a font's glyphs are at most 255 pixels tall and wide, so {} is too large",
                                options.wanted_size()),
                    "about --height 80 would fit for ASCII, and up to --height 255 for a few narrow glyphs");
    }
    SelectedGlyphs mains = selection;
    SelectedGlyphs others =
        take_out(mains, [&](const SelectedGlyph& selected) { return selected.face != &main; });
    std::optional<FontRendering> rendering;
    if (!main.is_scalable()) {
        rendering = render_strike(main, mains, choose_strike(main, options));
    } else if (automatic && !mains.empty()) {
        rendering = render_native_pixels(main, mains, options, observer);
    }
    SelectedGlyphs drawn;
    if (rendering) {
        rendering->native_pixels = true;
        drawn = automatic ? take_native_fallbacks(others, main, rendering->cell.height) : SelectedGlyphs{};
        add_fallbacks(*rendering, std::move(others), hinter_of(options.hinting));
    } else if (automatic) {
        drawn =
            options.size ? SelectedGlyphs{} : take_native_fallbacks(selection, main, options.wanted_size());
        rendering = HinterSelector(main, options).best(selection);
        keep_to_pitch(*rendering, main);
    } else {
        rendering = render_unretouched(selection, options, hinter_of(options.hinting), Brackets::whole);
    }
    rendering->selection.insert(rendering->selection.end(), drawn.begin(), drawn.end());
    // From here on, a raster's position is its final one in the cell.
    for (SelectedGlyph& selected : rendering->selection) {
        selected.keeps_bearings = selected.keeps_bearings || !selected.face->is_scalable();
        selected.raster = moved_into(std::move(selected.raster), rendering->cell);
    }
    return std::move(*rendering);
}

} // namespace mo::font
