#include "converters/font/flaws.hpp"

#include "converters/picture/artwork/regions.hpp"
#include "libmo/text/characters.hpp"

#include <cstdlib>
#include <map>
#include <set>

namespace mo {
namespace {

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

} // namespace

Topology topology_of(const Bitmap& ink, std::size_t least) {
    Topology topology;
    for (const Region& region : regions_of(ink).regions) {
        if (region.area >= least) {
            topology.components += region.colour != 0 ? 1 : 0;
            topology.counters += region.colour == 0 && !region.at_border ? 1 : 0;
        }
    }
    return topology;
}

int shape_distance(const Bitmap& small, const Bitmap& large) {
    const std::vector<Point> drawn = samples_of(small, small.size());
    const std::vector<Point> designed = samples_of(large, small.size());
    return mean_square_distance(drawn, designed) + mean_square_distance(designed, drawn);
}

int strokes_across(const Bitmap& ink) {
    std::size_t most = 0;
    for (int y = 0; y < ink.height(); ++y) {
        most = std::max(most, stems_in_row(ink, y).size());
    }
    return static_cast<int>(most);
}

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

bool must_differ(char32_t a, char32_t b) {
    if (a > b) {
        std::swap(a, b);
    }
    // Confusing a comma with a point changes a number.
    if (a == ',' && b == '.') {
        return true;
    }
    if (is_digit(a)) {
        return is_digit(b) || (is_letter(b) && alphabet_of(b) == Alphabet::latin && b != 'l');
    }
    const bool ordinal = a == U'ª' || b == U'ª' || a == U'º' || b == U'º';
    return is_letter(a) && is_letter(b) && !ordinal && is_capital(a) == is_capital(b) &&
           alphabet_of(a) == alphabet_of(b) && decomposed(a) != decomposed(b);
}

std::vector<std::u32string> identical_glyphs(const Picks& picks) {
    std::map<std::pair<int, std::string>, std::set<char32_t>> by_ink;
    for (const Pick& pick : picks) {
        if (!pick.raster.blank() && pick.character != 0) {
            by_ink[{pick.raster.top, to_art(pick.raster.ink)}].insert(pick.character);
        }
    }
    std::vector<std::u32string> groups;
    for (const auto& [ink, characters] : by_ink) {
        if (characters.size() > 1) {
            groups.emplace_back(characters.begin(), characters.end());
        }
    }
    std::ranges::sort(groups);
    return groups;
}

std::u32string confusable_in(const std::u32string& group) {
    std::u32string confusable;
    for (const char32_t a : group) {
        if (std::ranges::any_of(group, [&](char32_t b) { return a != b && must_differ(a, b); })) {
            confusable += a;
        }
    }
    return confusable;
}

} // namespace mo
