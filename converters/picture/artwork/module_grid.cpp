#include "converters/picture/artwork/module_grid.hpp"

#include <bitset>
#include <cmath>
#include <set>

namespace mo::picture {
namespace {

/// Fewer lines may be a few boxes whose sides fall on some grid by chance.
constexpr std::size_t fewest_lines = 5;
/// The evidence needed for a bar code, which has lines on one axis only, or for a resampled grid.
constexpr std::size_t many_lines = 16;
constexpr int most_modules = 1024;

struct Line {
    int at = 0;
    std::size_t edges = 0;
};
using Lines = std::vector<Line>;

Lines lines_in(const std::vector<std::size_t>& counts, int start, int length) {
    Lines lines;
    for (int at = 1; at < length; ++at) {
        if (counts[start + at] > 0) {
            lines.push_back({at, counts[start + at]});
        }
    }
    return lines;
}

std::size_t edges_on(const Lines& lines) {
    std::size_t edges = 0;
    for (const Line& line : lines) {
        edges += line.edges;
    }
    return edges;
}

/// Drops lines with few edges, such as those of a caption or of a logo over a code.
Lines strong_lines(Lines lines) {
    const std::size_t most = lines.empty() ? 0 : std::ranges::max(lines, {}, &Line::edges).edges;
    std::erase_if(lines, [&](const Line& line) { return 4 * line.edges < most; });
    return lines;
}

/// How well the lines of one axis fit a grid.
struct Fit {
    Fit(const Lines& lines, double its_phase, double pitch, double tolerance) : phase(its_phase) {
        std::size_t on_grid = 0;
        std::set<long> steps;
        for (const Line& line : lines) {
            const double step = (line.at - phase) / pitch;
            if (std::abs(step - std::round(step)) * pitch <= tolerance) {
                on_grid += line.edges;
                steps.insert(std::lround(step));
            }
        }
        const std::size_t edges = edges_on(lines);
        percent = edges == 0 ? 100 : static_cast<int>(100 * on_grid / edges);
        used = !steps.empty() && 5 * std::ssize(steps) >= 2 * (*steps.rbegin() - *steps.begin() + 1)
                   ? steps.size()
                   : 0;
    }

    double phase;
    int percent = 0;      ///< the share of edges that are on the grid
    std::size_t used = 0; ///< grid lines that have edges, or 0 if they are few among many that have none
};

ModuleGrid::Axis axis_of(const Lines& lines, double phase, int length, double pitch) {
    const auto modules = [&](double pixels) { return static_cast<int>(std::lround(pixels / pitch)); };
    const double origin = phase - (modules(phase) * pitch);
    const int count = std::max(1, modules(length - origin));
    return lines.empty() ? ModuleGrid::Axis{origin, count}
                         : ModuleGrid::Axis{origin, count, modules(lines.front().at - origin),
                                            count - modules(lines.back().at - origin)};
}

enum class Match {
    exact, ///< every edge is on the grid
    near,  ///< most are near it, as when a code was resampled or has a caption
};

/// The coarsest grid whose lines pass through both ends of `measure`.
std::optional<ModuleGrid> grid_through(const Lines& across, const Lines& down, const Lines& measure,
                                       Size size, Match match) {
    const bool exact = match == Match::exact;
    const int span = measure.empty() ? 0 : measure.back().at - measure.front().at;
    for (int steps = fewest_lines - 1; steps <= std::min(most_modules, span / 2); ++steps) {
        const double pitch = static_cast<double>(span) / steps;
        if (span % steps != 0 && (exact || pitch < 3)) {
            continue;
        }
        const auto fit = [&](const Lines& lines) {
            const double tolerance = exact ? 0 : std::min(1.0, pitch / 5);
            if (lines.empty()) {
                return Fit(lines, 0, pitch, tolerance);
            }
            const Lines strong = strong_lines(lines);
            return std::max(Fit(lines, strong.front().at, pitch, tolerance),
                            Fit(lines, strong.back().at, pitch, tolerance),
                            [](const Fit& a, const Fit& b) { return a.percent < b.percent; });
        };
        const Fit x = fit(across);
        const Fit y = x.percent >= 70 ? fit(down) : x;
        const bool squares = std::min(x.percent, y.percent) >= (exact ? 100 : 70) &&
                             std::min(x.used, y.used) >= (exact ? fewest_lines : many_lines);
        const bool bars = x.percent >= 85 && x.used >= many_lines && edges_on(across) >= 4 * edges_on(down);
        if (squares || bars) {
            return ModuleGrid{pitch, axis_of(across, x.phase, size.width, pitch),
                              axis_of(down, y.phase, size.height, pitch)};
        }
    }
    return std::nullopt;
}

std::optional<ModuleGrid::Axis> cut_axis(ModuleGrid::Axis axis, int most, double pitch) {
    while (axis.modules > most) {
        if (std::max(axis.margin_before, axis.margin_after) <= 1) {
            return std::nullopt;
        }
        const bool before = axis.margin_before > axis.margin_after;
        --(before ? axis.margin_before : axis.margin_after);
        axis.origin += before ? pitch : 0;
        --axis.modules;
    }
    return axis;
}

} // namespace

void EdgeCounts::add(const Picture& picture) {
    across.resize(picture.size.width);
    down.resize(picture.size.height);
    std::bitset<256> shades;
    const auto dark = [&](int x, int y) { return picture.at(x, y).ink >= 128; };
    for (int y = 0; y < picture.size.height; ++y) {
        for (int x = 0; x < picture.size.width; ++x) {
            shades[picture.at(x, y).ink] = true;
            if (x > 0 && dark(x, y) != dark(x - 1, y)) {
                ++across[x];
                lone_pixels += x > 1 && dark(x, y) == dark(x - 2, y) ? 1 : 0;
            }
            if (y > 0 && dark(x, y) != dark(x, y - 1)) {
                ++down[y];
                lone_pixels += y > 1 && dark(x, y) == dark(x, y - 2) ? 1 : 0;
            }
        }
    }
    crisp = crisp && shades.count() <= 16;
}

std::optional<ModuleGrid> ModuleGrid::trimmed_to(Size box) const {
    const auto columns = cut_axis(x, box.width, pitch);
    const auto rows = cut_axis(y, box.height, pitch);
    return columns && rows ? std::optional(ModuleGrid{pitch, *columns, *rows}) : std::nullopt;
}

Picture ModuleGrid::aligned(const Picture& picture) const {
    const auto pixels = [](double length) { return static_cast<int>(std::lround(length)); };
    return make_picture({pixels(x.modules * pitch), pixels(y.modules * pitch)}, [&](int column, int row) {
        return picture.at(std::clamp(pixels(x.origin) + column, 0, picture.size.width - 1),
                          std::clamp(pixels(y.origin) + row, 0, picture.size.height - 1));
    });
}

std::optional<ModuleGrid> find_module_grid(const EdgeCounts& edges, Rect part) {
    const Lines across = lines_in(edges.across, part.x, part.width);
    const Lines down = lines_in(edges.down, part.y, part.height);
    for (const auto& [measure, match] : {std::pair{across, Match::exact},
                                         {strong_lines(across), Match::near},
                                         {strong_lines(down), Match::near}}) {
        if (auto grid = grid_through(across, down, measure, part.size(), match)) {
            return grid;
        }
    }
    // Treat each pixel as a module if there are isolated pixels, or the picture is icon-sized.
    const bool icon = part.size().fits_in({32, 32}) && std::min(across.size(), down.size()) >= fewest_lines;
    if (edges.crisp && (edges.lone_pixels >= 3 || icon)) {
        return ModuleGrid{1, {0, part.width}, {0, part.height}};
    }
    return std::nullopt;
}

} // namespace mo::picture
