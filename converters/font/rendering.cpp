#include "converters/font/rendering.hpp"

#include "converters/font/glyph_scorer.hpp"
#include "converters/font/own_pixels.hpp"
#include "converters/font/proof.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/sizing.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

/// In a taller cell, letters stay legible after making room for accents.
constexpr int tallest_small_cell = 12;
constexpr int largest_small_em = 10;

Hinter hinter_of(Hinting hinting) {
    return hinting == Hinting::light  ? Hinter::light
           : hinting == Hinting::none ? Hinter::none
                                      : Hinter::native;
}

Proof render_unretouched(const Picks& picks, const FontOptions& options, Hinter hinter, Brackets brackets) {
    return options.size ? at_em(picks, *options.size, hinter)
                        : fit_height(picks, options.wanted_size(), hinter, brackets);
}

/// Whether a bracket's design is over an eighth taller than ascenders and descenders together.
bool has_tall_brackets(const Picks& picks, Face& main) {
    constexpr Pen large{64, Hinter::none};
    InkExtent letters;
    for (const char letter : {'H', 'd', 'g', 'p'}) {
        if (const GlyphIndex glyph = main.find(letter); glyph != GlyphIndex::none) {
            letters.include(main.render(glyph, large));
        }
    }
    const auto too_tall = [&](const Pick& pick) {
        return is_bracket(pick.character) &&
               8 * pick.face->render(pick.glyph, large).ink.height() > 9 * letters.height();
    };
    return letters.height() > 0 && std::ranges::any_of(picks, is_alphanumeric, &Pick::character) &&
           std::ranges::any_of(picks, too_tall);
}

class HinterSelector {
public:
    HinterSelector(Face& main, const FontOptions& options) : main_(main), options_(options) {}

    Proof best(const Picks& picks) {
        Picks primary = picks;
        const Picks secondary = take_secondary(primary);
        Proof proof = best_hinted(primary);
        if (secondary.empty()) {
            return proof;
        }
        if (const Proof whole = render_unretouched(picks, options_, Hinter::native, Brackets::whole);
            !whole.squeezed && !has_defects(whole) && cap_height(whole) + 1 >= cap_height(proof)) {
            return whole;
        }
        for (Pick pick : secondary) {
            pick.raster = draw_into(proof, pick, {proof.cell.em, proof.hinter});
            proof.picks.push_back(std::move(pick));
        }
        retouch(proof, scorer_, primary.size());
        return proof;
    }

private:
    /// In a small cell ASCII sets the size. Removes and returns the other glyphs, which are fitted
    /// afterwards.
    Picks take_secondary(Picks& picks) const {
        if (options_.size || options_.wanted_size() > tallest_small_cell) {
            return {};
        }
        const bool has_ascii = std::ranges::any_of(
            picks, [](const Pick& pick) { return pick.character < 0x80 && is_letter(pick.character); });
        const auto is_primary = [&](const Pick& pick) {
            return pick.character < 0x80 || is_wide(pick.character) || is_private(pick.character) ||
                   (!has_ascii && decomposed(pick.character).size() == 1);
        };
        const auto sets_size = [&](const Pick& pick) {
            return is_primary(pick) && is_alphanumeric(pick.character);
        };
        return std::ranges::any_of(picks, sets_size) ? take_out(picks, std::not_fn(is_primary)) : Picks{};
    }

    int cap_height(const Proof& proof) {
        const GlyphIndex capital = main_.find('H');
        return capital == GlyphIndex::none
                   ? proof.cell.em * 3 / 4
                   : std::min(proof.cell.ascent, main_.render(capital, Pen{proof.cell.em, proof.hinter}).top);
    }

    int uneven_stems(const Proof& proof) {
        return scorer_.uneven_stems(main_, {proof.cell.em, proof.hinter});
    }

    /// Small letters need working hints that were made for grid-fitting.
    bool is_poorly_hinted(const Proof& proof) {
        constexpr int most_errors = 3;
        int errors = 0;
        for (const Pick& pick : proof.picks) {
            const bool counts = proof.cell.em <= largest_small_em && is_alphanumeric(pick.character);
            errors += counts ? scorer_.topology_errors(pick, pick.raster) : 0;
        }
        return errors > most_errors || (proof.cell.em <= largest_small_em &&
                                        main_.hinted_for(proof.cell.em) == HintedFor::antialiasing);
    }

    bool has_defects(const Proof& proof) {
        const auto is_defective = [&](const Pick& pick) {
            return pick.raster.has_dropout ||
                   (!pick.raster.blank() && scorer_.count_lookalikes(proof, pick, pick.raster) > 0) ||
                   (pick.character == '=' && scorer_.topology_errors(pick, pick.raster) > 0);
        };
        return uneven_stems(proof) > 0 || is_poorly_hinted(proof) ||
               std::ranges::any_of(proof.picks, is_defective);
    }

    /// The number of letters with uneven stems, and the total cost of the glyphs.
    std::pair<int, int> rank_of(const Proof& proof) {
        int cost = 0;
        for (const Pick& pick : proof.picks) {
            cost += scorer_.cost_of(pick, pick.raster, proof.cell.em);
        }
        return {uneven_stems(proof), cost};
    }

    Proof best_hinted(const Picks& picks) {
        const Brackets brackets = has_tall_brackets(picks, main_) ? Brackets::shortened : Brackets::whole;
        Proof native = render_unretouched(picks, options_, Hinter::native, brackets);
        // In a lower cell no hinter helps, and the autohinter's result may not fit at all.
        constexpr int lowest_fixable_cell = 4;
        if (!has_defects(native) || (!options_.size && native.cell.height < lowest_fixable_cell)) {
            return native;
        }
        Proof automatic = render_unretouched(picks, options_, Hinter::automatic, brackets);
        // At the smallest sizes, a row more of x-height is worth more than a long descender.
        if (!options_.size && native.cell.em <= largest_small_em) {
            native = enlarged_by_a_row(native);
            automatic = enlarged_by_a_row(automatic);
        }
        const auto [native_uneven, native_cost] = rank_of(native);
        const auto [uneven, cost] = rank_of(automatic);
        // Smaller letters score fewer errors without being more legible.
        const bool smaller = cap_height(automatic) < cap_height(native);
        Proof& better = uneven < native_uneven || (uneven == native_uneven && cost < native_cost && !smaller)
                            ? automatic
                            : native;
        retouch(better, scorer_);
        return std::move(better);
    }

    Face& main_;
    const FontOptions& options_;
    GlyphScorer scorer_;
};

/// Removes, renders and returns the glyphs of each fallback that has native pixels for this height.
Picks take_native_fallbacks(Picks& picks, const Face& main, int height) {
    Picks drawn;
    std::vector<Face*> seen;
    for (const Pick& pick : Picks(picks)) {
        Face* face = pick.face;
        if (face == &main || std::ranges::count(seen, face) > 0) {
            continue;
        }
        seen.push_back(face);
        Picks others = picks;
        const Picks its_own = take_out(others, [&](const Pick& each) { return each.face == face; });
        if (const auto proof = render_native_pixels(*face, its_own, {.height = height}, no_observer());
            proof && 4 * proof->cell.em >= 3 * height && 4 * proof->cell.em <= 5 * height) {
            drawn.insert(drawn.end(), proof->picks.begin(), proof->picks.end());
            picks = others;
        }
    }
    return drawn;
}

// The main font's pixels are kept. Glyphs from fallback fonts shrink until they fit beside them.
void add_fallbacks(Proof& proof, Picks others, Hinter hinter) {
    for (int em = std::max(1, proof.cell.em); em > 0; --em) {
        InkExtent extent{proof.cell.ascent, proof.cell.descent()};
        for (Pick& pick : others) {
            pick.raster = pick.face->render(pick.glyph, Pen{em, hinter});
            extent.include(pick.raster);
        }
        if (extent.height() <= proof.cell.height) {
            proof.picks.insert(proof.picks.end(), others.begin(), others.end());
            return;
        }
    }
    throw Error(Failure::input,
                fmt::format("the fallback font has no size that fits a height of {}", proof.cell.height),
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

/// Keeps a monospaced font's designed advance, so that columns and boxes line up. Narrows glyphs that would
/// touch.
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
        const int room = is_alphanumeric(pick.character) ? pitch - 1 : pitch;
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

} // namespace

Proof render_picks(Picks picks, Face& main, const FontOptions& options, Observer& observer) {
    const bool automatic = options.hinting == Hinting::automatic;
    // Fail early: rendering at such a size takes seconds, and the result would be rejected.
    if (main.is_scalable() && options.wanted_size() > (options.size ? 2 * largest_side : largest_side)) {
        throw Error(Failure::input,
                    fmt::format("a font's glyphs are at most 255 pixels tall and wide, so {} is too large",
                                options.wanted_size()),
                    "about --height 80 would fit for ASCII, and up to --height 255 for a few narrow glyphs");
    }
    Picks mains = picks;
    Picks others = take_out(mains, [&](const Pick& pick) { return pick.face != &main; });
    std::optional<Proof> proof;
    if (!main.is_scalable()) {
        proof = render_strike(main, mains, choose_strike(main, options));
    } else if (automatic && !mains.empty()) {
        proof = render_native_pixels(main, mains, options, observer);
    }
    Picks drawn;
    if (proof) {
        proof->own_pixels = true;
        drawn = automatic ? take_native_fallbacks(others, main, proof->cell.height) : Picks{};
        add_fallbacks(*proof, std::move(others), hinter_of(options.hinting));
    } else if (automatic) {
        drawn = options.size ? Picks{} : take_native_fallbacks(picks, main, options.wanted_size());
        proof = HinterSelector(main, options).best(picks);
        keep_to_pitch(*proof, main);
    } else {
        proof = render_unretouched(picks, options, hinter_of(options.hinting), Brackets::whole);
    }
    proof->picks.insert(proof->picks.end(), drawn.begin(), drawn.end());
    // From here on, a raster's position is its final one in the cell.
    for (Pick& pick : proof->picks) {
        pick.keeps_bearings = pick.keeps_bearings || !pick.face->is_scalable();
        pick.raster = moved_into(std::move(pick.raster), proof->cell);
    }
    return std::move(*proof);
}

} // namespace mo
