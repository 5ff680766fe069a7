#include "converters/font/glyph_scorer.hpp"

#include "converters/picture/artwork/regions.hpp"
#include "libmo/text/characters.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace mo::font {
namespace {

/// Letters whose stems have equal widths in an upright face that has stems.
constexpr std::u32string_view stemmed_letters = U"Hmnu";
constexpr RenderParams reference_pen{64, Hinter::none};
/// Smaller holes are artefacts where strokes meet, and not counters.
constexpr std::size_t least_counter_area = 5;

/// Stems of 4 and 5 pixels look even, and in large letters so do stems of 2 and 3.
int stem_tolerance_percent(int em) {
    return em <= 28 ? 25 : 50;
}

// Excludes accented letters, whose accent may touch, and CJK, which has more counters than pixels.
bool is_scored_letter(char32_t character) {
    return text::is_digit(character) ||
           (text::is_letter(character) && text::decomposed(character).size() == 1 &&
            text::alphabet_of(character) != text::Alphabet::other);
}

/// Exempt from the width penalty: a wider dot is no more legible.
bool is_dotted_symbol(char32_t character) {
    return is_among(character, U":;!\"");
}

constexpr int subpixels = 10; ///< steps per pixel of the small glyph

/// The centres of a sample of the ink pixels, scaled to `size`.
std::vector<Point> samples_of(const Bitmap& ink, Size size) {
    const int step = std::max(1, ink.height() / std::max(1, size.height) / 2);
    std::vector<Point> samples;
    for (int y = step / 2; y < ink.height(); y += step) {
        for (int x = step / 2; x < ink.width(); x += step) {
            if (ink.at(x, y)) {
                samples.push_back({((2 * x) + 1) * subpixels * size.width / (2 * ink.width()),
                                   ((2 * y) + 1) * subpixels * size.height / (2 * ink.height())});
            }
        }
    }
    return samples;
}

int mean_square_distance(const std::vector<Point>& from, const std::vector<Point>& to) {
    int sum = 0;
    for (const Point a : from) {
        int least = 100 * subpixels * subpixels;
        for (const Point b : to) {
            least = std::min(least, ((a.x - b.x) * (a.x - b.x)) + ((a.y - b.y) * (a.y - b.y)));
        }
        sum += least;
    }
    return sum / std::max(1, static_cast<int>(from.size()));
}

struct Stem {
    int left = 0;
    int width = 0;
};

std::vector<Stem> stems_in_row(const Bitmap& ink, int y) {
    std::vector<Stem> stems;
    for (int x = 0; x < ink.width(); ++x) {
        if (ink.at(x, y) && !ink.at(x - 1, y)) {
            stems.push_back({x});
        }
        if (ink.at(x, y)) {
            ++stems.back().width;
        }
    }
    return stems;
}

/// Two rows that cross only stems: no bar, arch or serif.
std::array<int, 2> rows_of_stems(char32_t letter, int height) {
    if (letter == 'H') {
        return {height / 4, height - 1 - (height / 4)};
    }
    return {(height - (letter == 'u' ? 1 : 0)) / 2, (letter == 'u' ? height : 2 * height) / 3};
}

/// The mean squared distance between the ink of two glyphs scaled to one size, in hundredths of a squared
/// pixel of `small`.
int shape_distance(const Bitmap& small, const Bitmap& large) {
    const std::vector<Point> drawn = samples_of(small, small.size());
    const std::vector<Point> designed = samples_of(large, small.size());
    return mean_square_distance(drawn, designed) + mean_square_distance(designed, drawn);
}

/// Whether one of `stemmed_letters` has all its stems, with widths within `percent` of each other.
bool has_even_stems(char32_t letter, const Bitmap& ink, int percent) {
    return std::ranges::all_of(rows_of_stems(letter, ink.height()), [&](int y) {
        const std::vector<Stem> stems = stems_in_row(ink, y);
        if (stems.size() != (letter == 'm' ? 3U : 2U)) {
            return false;
        }
        const auto [thinnest, thickest] = std::ranges::minmax(stems, {}, &Stem::width);
        return 100 * thickest.width <= (100 + percent) * thinnest.width;
    });
}

/// Whether the glyph is an m in which only the middle stem is thinner.
bool has_light_middle(char32_t letter, const Bitmap& ink) {
    const std::vector<Stem> stems = stems_in_row(ink, rows_of_stems(letter, ink.height())[1]);
    return stems.size() == 3 && stems[0].width == stems[2].width && stems[1].width + 1 == stems[0].width;
}

bool is_upright(char32_t letter, const Bitmap& ink) {
    const auto rows = rows_of_stems(letter, ink.height());
    const auto upper = stems_in_row(ink, rows[0]);
    const auto lower = stems_in_row(ink, rows[1]);
    return !upper.empty() && !lower.empty() && std::abs(upper[0].left - lower[0].left) <= 1;
}

} // namespace

Topology topology_of(const Bitmap& ink, std::size_t least) {
    Topology topology;
    for (const picture::Region& region : picture::regions_of(ink).regions) {
        if (region.area >= least) {
            topology.components += region.colour != 0 ? 1 : 0;
            topology.counters += region.colour == 0 && !region.at_border ? 1 : 0;
        }
    }
    return topology;
}

int strokes_across(const Bitmap& ink) {
    std::size_t most = 0;
    for (int y = 0; y < ink.height(); ++y) {
        most = std::max(most, stems_in_row(ink, y).size());
    }
    return static_cast<int>(most);
}

bool must_differ(char32_t a, char32_t b) {
    if (a > b) {
        std::swap(a, b);
    }
    // Confusing a comma with a point changes a number.
    if (a == ',' && b == '.') {
        return true;
    }
    if (text::is_digit(a)) {
        return text::is_digit(b) ||
               (text::is_letter(b) && text::alphabet_of(b) == text::Alphabet::latin && b != 'l');
    }
    const bool ordinal = a == U'ª' || b == U'ª' || a == U'º' || b == U'º';
    return text::is_letter(a) && text::is_letter(b) && !ordinal &&
           text::is_capital(a) == text::is_capital(b) && text::alphabet_of(a) == text::alphabet_of(b) &&
           text::decomposed(a) != text::decomposed(b);
}

bool is_scored_symbol(char32_t character) {
    return is_dotted_symbol(character) || is_among(character, U"=+#()[]{}<>?");
}

const GlyphScorer::Reference& GlyphScorer::reference_of(Face& face, GlyphIndex glyph, char32_t character) {
    const auto [reference, is_new] = references_.try_emplace({&face, glyph});
    if (is_new) {
        const Bitmap ink = face.render(glyph, reference_pen).ink;
        reference->second = {ink, ink.count_ink(), topology_of(ink, least_counter_area),
                             is_among(character, stemmed_letters) && is_upright(character, ink) &&
                                 has_even_stems(character, ink, stem_tolerance_percent(reference_pen.em))};
    }
    return reference->second;
}

int GlyphScorer::topology_errors(const SelectedGlyph& selected, const Raster& raster) {
    if (!is_scored_letter(selected.character) && !is_scored_symbol(selected.character)) {
        return 0;
    }
    const Topology designed = reference_of(*selected.face, selected.glyph, selected.character).topology;
    const Topology drawn = topology_of(raster.ink);
    return std::abs(drawn.components - designed.components) + std::abs(drawn.counters - designed.counters);
}

bool GlyphScorer::keeps_even_stems(const SelectedGlyph& selected, const Raster& raster, int em) {
    return !is_among(selected.character, stemmed_letters) ||
           has_even_stems(selected.character, raster.ink, stem_tolerance_percent(em)) ||
           !reference_of(*selected.face, selected.glyph, selected.character).even_stems;
}

int GlyphScorer::weight_of(const SelectedGlyph& selected, const Raster& raster, int em) {
    if (!is_scored_letter(selected.character) || em > largest_scored_em) {
        return 0;
    }
    const int designed = reference_of(*selected.face, selected.glyph, selected.character).pixels * em * em;
    return 100 * raster.ink.count_ink() * reference_pen.em * reference_pen.em /
           std::max(reference_pen.em * reference_pen.em, designed);
}

int GlyphScorer::cost_of(const SelectedGlyph& selected, const Raster& raster, int em) {
    constexpr int cost_of_an_error = 20;
    constexpr int cost_of_uneven_stems = 200;
    const int for_stems = keeps_even_stems(selected, raster, em) ? 0 : cost_of_uneven_stems;
    // Two bars that are a pixel apart may merge at any size.
    if (em > largest_scored_em) {
        return for_stems +
               (selected.character == '=' ? cost_of_an_error * topology_errors(selected, raster) : 0);
    }
    if (!is_scored_letter(selected.character) && !is_scored_symbol(selected.character)) {
        return 0;
    }
    const Reference& reference = reference_of(*selected.face, selected.glyph, selected.character);
    const int cost = for_stems + (cost_of_an_error * topology_errors(selected, raster));
    // In tenths of a pixel. A narrow letter needs almost a pixel more than its design width, since its
    // strokes thicken. A wide one with thin strokes falls apart (m reads as rn), and is better narrower.
    const int designed = 10 * reference.ink.width() * em / reference_pen.em;
    const int too_wide = (10 * raster.ink.width()) - designed - std::clamp(8 - ((designed - 45) / 2), -12, 8);
    return cost + shape_distance(raster.ink, reference.ink) +
           (is_dotted_symbol(selected.character) ? 0 : 6 * too_wide * too_wide / 100);
}

int GlyphScorer::uneven_stems(Face& face, RenderParams params) {
    return static_cast<int>(std::ranges::count_if(stemmed_letters, [&](char32_t letter) {
        const GlyphIndex glyph = face.find(letter);
        if (glyph == GlyphIndex::none) {
            return false;
        }
        const Bitmap ink = face.render(glyph, params).ink;
        // Monochrome hints may thin the middle stem of a small m on purpose, to keep its counters open.
        const bool intentional = params.hinter == Hinter::native && params.em <= 17 &&
                                 face.hinted_for(params.em) == HintedFor::monochrome &&
                                 has_light_middle(letter, ink);
        return !intentional && !keeps_even_stems({0, letter, &face, glyph}, {ink}, params.em);
    }));
}

int GlyphScorer::count_lookalikes(const FontRendering& rendering, const SelectedGlyph& selected,
                                  const Raster& raster) {
    const auto reference = [&](const SelectedGlyph& of) -> const Bitmap& {
        return reference_of(*of.face, of.glyph, of.character).ink;
    };
    return static_cast<int>(std::ranges::count_if(rendering.selection, [&](const SelectedGlyph& other) {
        return other.raster.top == raster.top && other.raster.ink == raster.ink &&
               other.character != selected.character && must_differ(selected.character, other.character) &&
               reference(other) != reference(selected);
    }));
}

} // namespace mo::font
