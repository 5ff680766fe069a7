#include "converters/picture/artwork/module_grid.hpp"

#include <bitset>
#include <cmath>
#include <set>

namespace mo {
namespace {

/// With fewer, it is a few boxes, whose sides fall on some grid by chance.
constexpr std::size_t fewest_lines = 5;
/// A bar code has lines one way only, and a grid that was resampled needs as many to be believed.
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

/// Without the few edges of specks, or of a logo over a code.
Lines strong_lines(Lines lines) {
    const std::size_t most = lines.empty() ? 0 : std::ranges::max(lines, {}, &Line::edges).edges;
    std::erase_if(lines, [&](const Line& line) { return 8 * line.edges < most; });
    return lines;
}

struct Fit {
    std::size_t used = 0; ///< grid lines that have edges
    bool holds = false;
};

Fit fit_of(const Lines& lines, double phase, double pitch, double tolerance) {
    std::size_t all = 0;
    std::size_t on_grid = 0;
    std::set<long> used;
    for (const Line& line : lines) {
        const double steps = (line.at - phase) / pitch;
        all += line.edges;
        if (std::abs(steps - std::round(steps)) * pitch <= tolerance) {
            on_grid += line.edges;
            used.insert(std::lround(steps));
        }
    }
    const bool dense = used.empty() || 5 * std::ssize(used) >= 2 * (*used.rbegin() - *used.begin() + 1);
    return {used.size(), dense && (tolerance == 0 ? on_grid == all : 100 * on_grid >= 85 * all)};
}

ModuleGrid::Axis axis_of(const Lines& lines, int length, double pitch) {
    const auto modules = [&](double pixels) { return static_cast<int>(std::lround(pixels / pitch)); };
    if (lines.empty()) {
        return {0, std::max(1, modules(length))};
    }
    const int before = modules(lines.front().at);
    const int after = modules(length - lines.back().at);
    return {lines.front().at - (before * pitch), std::max(1, before + modules(lines.back().at - lines.front().at) + after),
            before, after};
}

/// The coarsest grid. `slack` is how far from it an edge may be, as a part of the pitch.
std::optional<ModuleGrid> grid_through(const Lines& across, const Lines& down, Size size, double slack) {
    const Lines ends_across = slack == 0 ? across : strong_lines(across);
    const Lines ends_down = slack == 0 ? down : strong_lines(down);
    const Lines& richer = ends_across.size() >= ends_down.size() ? ends_across : ends_down;
    const int span = richer.empty() ? 0 : richer.back().at - richer.front().at;
    for (int steps = fewest_lines - 1; steps <= std::min(most_modules, span / (slack == 0 ? 2 : 3)); ++steps) {
        if (slack == 0 && span % steps != 0) {
            continue;
        }
        const double pitch = static_cast<double>(span) / steps;
        const double tolerance = std::min(1.0, slack * pitch);
        const auto fit = [&](const Lines& lines, const Lines& ends) {
            return fit_of(lines, ends.empty() ? 0 : ends.front().at, pitch, tolerance);
        };
        const Fit x = fit(across, ends_across);
        const Fit y = fit(down, ends_down);
        const bool squares = x.holds && y.holds && std::min(x.used, y.used) >= (slack == 0 ? fewest_lines : many_lines);
        const bool bars = slack == 0 && x.holds && x.used >= many_lines && down.size() <= 2;
        if (squares || bars) {
            return ModuleGrid{pitch, axis_of(ends_across, size.width, pitch), axis_of(ends_down, size.height, pitch)};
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

std::optional<ModuleGrid> ModuleGrid::cut_to(Size box) const {
    const auto columns = cut_axis(x, box.width, pitch);
    const auto rows = cut_axis(y, box.height, pitch);
    return columns && rows ? std::optional(ModuleGrid{pitch, *columns, *rows}) : std::nullopt;
}

Picture ModuleGrid::sampled(const Picture& picture) const {
    const auto middle = [&](const Axis& axis, int module, int length) {
        return std::clamp(static_cast<int>(axis.origin + ((module + 0.5) * pitch)), 0, length - 1);
    };
    return make_picture(modules(), [&](int column, int row) {
        return picture.at(middle(x, column, picture.size.width), middle(y, row, picture.size.height));
    });
}

std::optional<ModuleGrid> find_module_grid(const EdgeCounts& edges, Rect part) {
    const Lines across = lines_in(edges.across, part.x, part.width);
    const Lines down = lines_in(edges.down, part.y, part.height);
    for (const double slack : {0.0, 0.2}) {
        if (auto grid = grid_through(across, down, part.size(), slack)) {
            return grid;
        }
    }
    // Each pixel is a module, if some stand alone or the picture is as small as an icon.
    const bool icon = part.size().fits_in({32, 32}) && std::min(across.size(), down.size()) >= fewest_lines;
    if (edges.crisp && (edges.lone_pixels >= 3 || icon)) {
        return ModuleGrid{1, {0, part.width}, {0, part.height}};
    }
    return std::nullopt;
}

} // namespace mo
