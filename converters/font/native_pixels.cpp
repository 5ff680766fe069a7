#include "converters/font/native_pixels.hpp"

#include "converters/font/accents.hpp"
#include "converters/font/pixel_grid.hpp"
#include "converters/font/shortening.hpp"
#include "converters/font/sizing.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo::font {
namespace {

using DrawGlyph = std::function<Raster(GlyphIndex)>;

/// The glyphs at one native size of the font.
struct NativeGlyphs {
    Face& face;
    SelectedGlyphs selection;
    DrawGlyph draw;

    NativeGlyphs(Face& its_face, SelectedGlyphs its_picks, DrawGlyph its_draw)
        : face(its_face), selection(std::move(its_picks)), draw(std::move(its_draw)) {
        for (SelectedGlyph& selected : selection) {
            selected.raster = draw(selected.glyph);
            selected.keeps_bearings = true;
        }
    }

    /// The extent of the glyphs that `counts` accepts, or of all if those are blank. Brackets and CJK may
    /// shift vertically.
    template <class Counts>
    [[nodiscard]] InkExtent extent_of_those(Counts counts) const {
        InkExtent extent;
        for (const SelectedGlyph& selected : selection) {
            if (counts(selected.character)) {
                extent.include(selected.raster,
                               text::is_wide(selected.character) ? 2 : slack_of(selected.character, 0));
            }
        }
        return extent.height() > 0 ? extent : extent_of(selection);
    }
    [[nodiscard]] InkExtent unaccented() const {
        return extent_of_those(
            [](char32_t character) { return character < 0x80 || text::is_wide(character); });
    }
    [[nodiscard]] InkExtent letters() const {
        return extent_of_those([](char32_t character) {
            return text::is_digit(character) || text::is_wide(character) ||
                   (text::is_letter(character) && character < 0x80);
        });
    }

    /// Shortens what does not fit: first accents, then symbols, and last letters.
    [[nodiscard]] FontRendering in_cell(int height, int em) const {
        InkExtent fixed = letters();
        fixed.below = std::min(fixed.below, std::max(1, height - fixed.above));
        fixed.above = std::min(fixed.above, height - fixed.below);
        for (const InkExtent more : {unaccented(), extent_of_those([](char32_t) { return true; })}) {
            fixed = more.above + more.below <= height ? more : fixed;
        }
        FontRendering rendering{selection, cell_around(extent_of(selection), fixed, height, em)};
        for (SelectedGlyph& selected : rendering.selection) {
            selected.raster =
                into_cell(selected.raster, selected.character, rendering.cell, [&](char32_t letter) {
                    const GlyphIndex glyph = face.find(letter);
                    return glyph == GlyphIndex::none
                               ? std::nullopt
                               : std::optional(on_baseline(draw(glyph), rendering.cell));
                });
        }
        return rendering;
    }

    [[nodiscard]] FontRendering whole(int em) const {
        return {selection, extent_of(selection).tight_cell(em)};
    }
};

FontRendering enlarged(FontRendering rendering, int times, int height) {
    for (SelectedGlyph& selected : rendering.selection) {
        const Raster& small = selected.raster;
        selected.raster = {small.ink.scaled(times), small.left * times, small.top * times,
                           small.advance * times};
    }
    rendering.cell.ascent =
        (rendering.cell.ascent * times) + ((height - (rendering.cell.height * times)) / 2);
    rendering.cell.height = height;
    return rendering;
}

std::optional<FontRendering> from_strike(Face& face, const SelectedGlyphs& selection,
                                         const FontOptions& options) {
    const int wanted = options.wanted_size();
    std::vector<Strike> strikes = face.strikes();
    // Prefer the strike designed for this height, even if a larger one's ink would fit.
    std::ranges::stable_sort(strikes, {}, [&](const Strike& strike) {
        return std::pair(strike.em > wanted, std::abs(strike.em - wanted));
    });
    for (const Strike& strike : strikes) {
        // If the strike is more than a quarter off the size, the outline is more legible.
        if (options.size ? strike.em != wanted : 4 * std::abs(strike.em - wanted) > wanted) {
            continue;
        }
        const NativeGlyphs native(face, selection,
                                  [&](GlyphIndex glyph) { return face.render(glyph, strike); });
        if (options.size) {
            return native.whole(strike.em);
        }
        if (native.letters().height() <= wanted) {
            return native.in_cell(wanted, strike.em);
        }
    }
    return std::nullopt;
}

std::optional<FontRendering> from_pixel_grid(Face& face, const SelectedGlyphs& selection,
                                             const FontOptions& options, Observer& observer) {
    std::vector<GlyphIndex> glyphs;
    for (const SelectedGlyph& selected : selection) {
        glyphs.push_back(selected.glyph);
    }
    const auto grid = find_pixel_grid(face, glyphs);
    if (!grid) {
        return std::nullopt;
    }
    const NativeGlyphs native(face, selection,
                              [&](GlyphIndex glyph) { return grid->render(face.outline(glyph)); });
    const int wanted = options.wanted_size();
    const int rows = std::max(1, native.unaccented().height());
    const int times = options.size ? (wanted + (grid->em(1) / 2)) / grid->em(1) : wanted / rows;
    if (options.size && times > 0 && grid->em(times) == wanted) {
        const FontRendering rendering = native.whole(wanted);
        return enlarged(rendering, times, rendering.cell.height * times);
    }
    if (!options.size && times > 0) {
        return enlarged(native.in_cell(wanted / times, grid->em(times)), times, wanted);
    }
    // Dropping a row or two harms a pixel font less than rendering it off its grid.
    const bool nearly = !options.size && 4 * (native.letters().height() - wanted) <= wanted;
    if (!nearly || native.letters().height() > wanted) {
        observer.warning(fmt::format("this is a pixel font, and it is {} at that size; use --{} {}",
                                     nearly ? "shortened" : "distorted", options.size ? "size" : "height",
                                     options.size ? grid->em(std::max(1, times)) : rows));
    }
    return nearly ? std::optional(native.in_cell(wanted, grid->em(1))) : std::nullopt;
}

} // namespace

Strike choose_strike(Face& face, const FontOptions& options) {
    const std::vector<Strike> strikes = face.strikes();
    const auto measure = [&](const Strike& strike) { return options.size ? strike.em : strike.height(); };
    const int wanted = options.wanted_size();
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

std::optional<FontRendering> render_native_pixels(Face& face, const SelectedGlyphs& selection,
                                                  const FontOptions& options, Observer& observer) {
    auto rendering = from_strike(face, selection, options);
    return rendering ? rendering : from_pixel_grid(face, selection, options, observer);
}

FontRendering render_strike(Face& face, SelectedGlyphs selection, const Strike& strike) {
    const NativeGlyphs native(face, std::move(selection),
                              [&](GlyphIndex glyph) { return face.render(glyph, strike); });
    InkExtent extent = extent_of(native.selection);
    extent.above = std::max(extent.above, strike.ascent);
    extent.below = std::max(extent.below, strike.descent);
    return {native.selection, extent.tight_cell(strike.em)};
}

} // namespace mo::font
