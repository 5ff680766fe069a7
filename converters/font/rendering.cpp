#include "converters/font/rendering.hpp"

#include "converters/font/own_pixels.hpp"
#include "converters/font/pitch.hpp"
#include "converters/font/retouching.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/sizing.hpp"
#include "libmo/formats/packing.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

/// In a higher cell, letters stay large enough when they make room for accents.
constexpr int highest_cramped_cell = 12;
constexpr int largest_crude_em = 10;

Hinter hinter_of(Hinting hinting) {
    return hinting == Hinting::light ? Hinter::light : hinting == Hinting::none ? Hinter::none : Hinter::own;
}

Proof plain_proof(const Picks& picks, const FontOptions& options, Hinter hinter, Brackets brackets) {
    return options.size ? at_em(picks, *options.size, hinter)
                        : fit_height(picks, options.wanted_size(), hinter, brackets);
}

/// Whether, as designed, they are over an eighth taller than all the letters together.
bool has_tall_brackets(const Picks& picks, Face& main) {
    constexpr Pen large{64, Hinter::none};
    Reach letters;
    for (const char letter : {'H', 'd', 'g', 'p'}) {
        if (const GlyphIndex glyph = main.find(letter); glyph != GlyphIndex::none) {
            letters.include(main.render(glyph, large));
        }
    }
    const auto too_tall = [&](const Pick& pick) {
        return is_bracket(pick.character) &&
               8 * pick.face->render(pick.glyph, large).ink.height() > 9 * letters.height();
    };
    const auto alphanumeric = [](const Pick& pick) {
        return is_letter(pick.character) || is_digit(pick.character);
    };
    return letters.height() > 0 && std::ranges::any_of(picks, alphanumeric) &&
           std::ranges::any_of(picks, too_tall);
}

class OutlineJudge {
public:
    OutlineJudge(Face& main, const FontOptions& options) : main_(main), options_(options) {}

    Proof best(const Picks& picks) {
        Picks leaders = picks;
        const Picks followers = take_followers(leaders);
        Proof proof = best_hinted(leaders);
        if (followers.empty()) {
            return proof;
        }
        if (const Proof whole = plain_proof(picks, options_, Hinter::own, Brackets::whole);
            !whole.squeezed && !is_flawed(whole) && capital_rows(whole) + 1 >= capital_rows(proof)) {
            return whole;
        }
        for (Pick pick : followers) {
            pick.raster = draw_into(proof, pick, {proof.cell.em, proof.hinter});
            proof.picks.push_back(std::move(pick));
        }
        retouch(proof, critic_, leaders.size());
        return proof;
    }

private:
    /// In a cramped cell, ASCII sets the size, and accents and signs are made to fit it.
    Picks take_followers(Picks& picks) const {
        if (options_.size || options_.wanted_size() > highest_cramped_cell) {
            return {};
        }
        const bool has_ascii = std::ranges::any_of(
            picks, [](const Pick& pick) { return pick.character < 0x80 && is_letter(pick.character); });
        const auto leads = [&](const Pick& pick) {
            return pick.character < 0x80 || is_wide(pick.character) || is_private(pick.character) ||
                   (!has_ascii && decomposed(pick.character).size() == 1);
        };
        const auto sets_size = [&](const Pick& pick) {
            return leads(pick) && (is_letter(pick.character) || is_digit(pick.character));
        };
        return std::ranges::any_of(picks, sets_size) ? take_out(picks, std::not_fn(leads)) : Picks{};
    }

    int capital_rows(const Proof& proof) {
        const GlyphIndex capital = main_.find('H');
        return capital == GlyphIndex::none
                   ? proof.cell.em * 3 / 4
                   : std::min(proof.cell.ascent, main_.render(capital, Pen{proof.cell.em, proof.hinter}).top);
    }

    int uneven_stems(const Proof& proof) {
        return critic_.uneven_stems(main_, {proof.cell.em, proof.hinter});
    }

    /// Small letters need hints that were made for whole pixels, and that work.
    bool is_crude(const Proof& proof) {
        constexpr int most_faults = 3;
        int faults = 0;
        for (const Pick& pick : proof.picks) {
            const bool counts =
                proof.cell.em <= largest_crude_em && (is_letter(pick.character) || is_digit(pick.character));
            faults += counts ? critic_.faults_of(pick, pick.raster) : 0;
        }
        return faults > most_faults ||
               (proof.cell.em <= largest_crude_em && main_.hinted_for(proof.cell.em) == HintedFor::smoothing);
    }

    bool is_flawed(const Proof& proof) {
        const auto is_spoilt = [&](const Pick& pick) {
            return pick.raster.lacks_a_piece ||
                   (!pick.raster.blank() && critic_.twins_of(proof, pick, pick.raster) > 0) ||
                   (pick.character == '=' && critic_.faults_of(pick, pick.raster) > 0);
        };
        return uneven_stems(proof) > 0 || is_crude(proof) || std::ranges::any_of(proof.picks, is_spoilt);
    }

    /// Its uneven stems, and the cost of all its glyphs.
    std::pair<int, int> rank_of(const Proof& proof) {
        int cost = 0;
        for (const Pick& pick : proof.picks) {
            cost += critic_.cost_of(pick, pick.raster, proof.cell.em);
        }
        return {uneven_stems(proof), cost};
    }

    Proof best_hinted(const Picks& picks) {
        const Brackets brackets = has_tall_brackets(picks, main_) ? Brackets::shortened : Brackets::whole;
        Proof own = plain_proof(picks, options_, Hinter::own, brackets);
        // Below that no hinter helps, and FreeType's own may not fit at all.
        constexpr int lowest_mendable_cell = 4;
        if (!is_flawed(own) || (!options_.size && own.cell.height < lowest_mendable_cell)) {
            return own;
        }
        Proof automatic = plain_proof(picks, options_, Hinter::automatic, brackets);
        // In the smallest sizes, a row more for the small letters is worth more than a long descender.
        if (!options_.size && own.cell.em <= largest_crude_em) {
            own = enlarged_by_a_row(own);
            automatic = enlarged_by_a_row(automatic);
        }
        const auto [own_uneven, own_cost] = rank_of(own);
        const auto [uneven, cost] = rank_of(automatic);
        // Smaller letters have less to go wrong, and are not better for that.
        const bool smaller = capital_rows(automatic) < capital_rows(own);
        Proof& better =
            uneven < own_uneven || (uneven == own_uneven && cost < own_cost && !smaller) ? automatic : own;
        retouch(better, critic_);
        return std::move(better);
    }

    Face& main_;
    const FontOptions& options_;
    GlyphScorer critic_;
};

/// Takes out the glyphs of each fallback that has pixels of its own for such a cell, and renders them.
Picks take_drawn_fallbacks(Picks& picks, const Face& main, int height) {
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
        if (const auto proof = own_pixels_of(*face, its_own, {.height = height}, no_observer());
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
        Reach reach{proof.cell.ascent, proof.cell.descent()};
        for (Pick& pick : others) {
            pick.raster = pick.face->render(pick.glyph, Pen{em, hinter});
            reach.include(pick.raster);
        }
        if (reach.height() <= proof.cell.height) {
            proof.picks.insert(proof.picks.end(), others.begin(), others.end());
            return;
        }
    }
    throw Error(Failure::input,
                fmt::format("the fallback font has no size that fits a height of {}", proof.cell.height),
                "use a scalable font as the fallback");
}

} // namespace

Proof render_picks(Picks picks, Face& main, const FontOptions& options, Observer& observer) {
    const bool automatic = options.hinting == Hinting::automatic;
    // Rendering at such a size would take seconds, only to be refused.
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
        proof = on_strike(main, mains, choose_strike(main, options));
    } else if (automatic && !mains.empty()) {
        proof = own_pixels_of(main, mains, options, observer);
    }
    Picks drawn;
    if (proof) {
        proof->own_pixels = true;
        drawn = automatic ? take_drawn_fallbacks(others, main, proof->cell.height) : Picks{};
        add_fallbacks(*proof, std::move(others), hinter_of(options.hinting));
    } else if (automatic) {
        drawn = options.size ? Picks{} : take_drawn_fallbacks(picks, main, options.wanted_size());
        proof = OutlineJudge(main, options).best(picks);
        keep_to_pitch(*proof, main);
    } else {
        proof = plain_proof(picks, options, hinter_of(options.hinting), Brackets::whole);
    }
    proof->picks.insert(proof->picks.end(), drawn.begin(), drawn.end());
    // From here on, a raster says where the glyph is in its cell.
    for (Pick& pick : proof->picks) {
        pick.as_drawn = pick.as_drawn || !pick.face->is_scalable();
        pick.raster = moved_into(std::move(pick.raster), proof->cell);
    }
    return std::move(*proof);
}

} // namespace mo
