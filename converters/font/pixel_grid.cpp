#include "converters/font/pixel_grid.hpp"

#include <cmath>

namespace mo::font {
namespace {

constexpr int fewest_grid_rows = 4;
constexpr int largest_grid_em = 64;
/// A fraction of the pitch. Designers round coordinates, and overlap pixels slightly to hide seams.
constexpr double grid_tolerance = 0.125;

int nearest(double value) {
    return static_cast<int>(std::lround(value));
}

Rect bounds_of(const Outline& outline) {
    std::vector<Point> all;
    for (const auto& contour : outline.contours) {
        all.insert(all.end(), contour.begin(), contour.end());
    }
    return bounds_of(all);
}

/// Points of a glyph that are a whole number of pixels apart if it is on a grid.
struct GridPoints {
    std::vector<Point> points;
    int dot = 0;
};

std::optional<GridPoints> dot_centres(const Outline& outline) {
    GridPoints glyph_points{.dot = bounds_of(outline.contours[0]).height};
    for (const auto& contour : outline.contours) {
        const Rect dot = bounds_of(contour);
        if (std::abs(dot.width - glyph_points.dot) > 2 || std::abs(dot.height - glyph_points.dot) > 2) {
            return std::nullopt;
        }
        glyph_points.points.push_back({dot.x + (dot.width / 2), dot.y + (dot.height / 2)});
    }
    return glyph_points;
}

std::optional<GridPoints> square_corners(const Outline& outline) {
    const int most_skew = outline.em / 128;
    GridPoints glyph_points;
    for (const auto& contour : outline.contours) {
        Point before = contour.back();
        for (const Point point : contour) {
            if (std::min(std::abs(point.x - before.x), std::abs(point.y - before.y)) > most_skew) {
                return std::nullopt;
            }
            glyph_points.points.push_back(before = point);
        }
    }
    return glyph_points;
}

/// The signed distance from `offset` to the nearest grid line.
double grid_error(double offset, double pitch) {
    return offset - (std::round(offset / pitch) * pitch);
}

bool on_grid(const std::vector<Point>& points, double pitch) {
    return std::ranges::all_of(std::array{&Point::x, &Point::y}, [&](auto axis) {
        double least = 0;
        double most = 0;
        for (const Point& point : points) {
            const double error = grid_error(point.*axis - points[0].*axis, pitch);
            least = std::min(least, error);
            most = std::max(most, error);
        }
        return most - least <= 2 * grid_tolerance * pitch;
    });
}

bool nearly_all(std::size_t part, std::size_t whole) {
    return 10 * part >= 9 * whole;
}

/// The coarsest pitch that fits, measured on the tallest glyph.
std::optional<double> pitch_of(const std::vector<GridPoints>& glyphs, int units_per_em) {
    int span = 0;
    for (const GridPoints& glyph_points : glyphs) {
        span = std::max(span, bounds_of(glyph_points.points).height);
    }
    for (int rows = 1; span * largest_grid_em >= rows * units_per_em; ++rows) {
        const double measured = static_cast<double>(span) / rows;
        // Most fonts have a whole number of pixels per em, which gives a more exact pitch.
        const double whole = units_per_em / std::max(1.0, std::round(units_per_em / measured));
        for (const double pitch : {whole, measured}) {
            const auto fit = [&](const GridPoints& glyph_points) {
                return on_grid(glyph_points.points, pitch);
            };
            if (nearly_all(std::ranges::count_if(glyphs, fit), glyphs.size())) {
                return rows >= fewest_grid_rows ? std::optional(pitch) : std::nullopt;
            }
        }
    }
    return std::nullopt;
}

template <class PointsOf>
std::optional<PixelGrid> grid_of(Face& face, const std::vector<GlyphIndex>& sample, PointsOf points_of) {
    std::vector<GridPoints> glyphs;
    std::size_t others = 0;
    Outline outline;
    for (const GlyphIndex glyph : sample) {
        outline = face.outline(glyph);
        if (outline.contours.empty()) {
            continue;
        }
        if (auto glyph_points = points_of(outline)) {
            glyphs.push_back(std::move(*glyph_points));
        } else if (!nearly_all(sample.size() - ++others, sample.size())) {
            return std::nullopt;
        }
    }
    const auto pitch = glyphs.empty() || outline.em == 0 ? std::nullopt : pitch_of(glyphs, outline.em);
    if (!pitch || !nearly_all(glyphs.size(), glyphs.size() + others)) {
        return std::nullopt;
    }
    const Rect first = bounds_of(glyphs[0].points);
    const double to_edge = glyphs[0].dot > 0 ? *pitch / 2 : 0;
    // Break the tie, so that a half-pixel bearing goes to the right of the glyph.
    const double nudge = *pitch / 64;
    return PixelGrid{*pitch, static_cast<double>(glyphs[0].dot),
                     grid_error(first.x - to_edge - nudge, *pitch) + nudge,
                     grid_error(first.y - to_edge, *pitch), outline.em};
}

bool is_inside(const Outline& outline, double x, double y) {
    int winding = 0;
    for (const auto& contour : outline.contours) {
        Point from = contour.back();
        for (const Point to : contour) {
            if ((from.y <= y) != (to.y <= y) &&
                from.x + ((y - from.y) * (to.x - from.x) / (to.y - from.y)) > x) {
                winding += to.y > from.y ? 1 : -1;
            }
            from = to;
        }
    }
    return winding != 0;
}

} // namespace

int PixelGrid::em(int times) const {
    return nearest(times * units_per_em / pitch);
}

Raster PixelGrid::render(const Outline& outline) const {
    const int advance = std::max(0, nearest(outline.advance / pitch));
    if (outline.contours.empty()) {
        return {.advance = advance};
    }
    const Rect bounds = bounds_of(outline);
    const auto pixels = [&](int side) {
        return std::clamp(nearest((side + (dot > 0 ? pitch - dot : 0)) / pitch), 1, 4 * largest_grid_em);
    };
    const Size size{pixels(bounds.width), pixels(bounds.height)};
    // Measured from the glyph's middle, since a glyph may sit half a pixel off the others' grid.
    const double left = bounds.x + ((bounds.width - (size.width * pitch)) / 2);
    const double top = bounds.y + ((bounds.height + (size.height * pitch)) / 2);
    Bitmap ink = make_bitmap(size, [&](int column, int row) {
        return is_inside(outline, left + ((column + 0.5) * pitch), top - ((row + 0.5) * pitch));
    });
    if (ink.blank()) {
        ink.set(size.width / 2, size.height / 2);
    }
    return Raster{ink, nearest((left - x) / pitch), nearest((top - y) / pitch), advance}.trimmed();
}

std::optional<PixelGrid> find_pixel_grid(Face& face, const std::vector<GlyphIndex>& others) {
    constexpr std::size_t enough = 62;
    std::vector<GlyphIndex> sample;
    for (const char letter :
         std::string_view("HaegsS23bcdfhijklmnopqrtuvwxyzABCDEFGIJKLMNOPQRTUVWXYZ01456789")) {
        sample.push_back(face.find(letter));
    }
    std::erase(sample, GlyphIndex::none);
    sample.insert(sample.end(), others.begin(), others.end());
    sample.resize(std::min(sample.size(), enough));
    const auto dots = grid_of(face, sample, dot_centres);
    return dots ? dots : grid_of(face, sample, square_corners);
}

} // namespace mo::font
