#include "libmo/emulator/shapes.hpp"

#include <algorithm>
#include <cstdlib>

namespace mo::emulator {

// Bresenham's algorithm.
void draw_line(Bitmap& screen, Point from, Point to, bool ink) {
    const Point span{std::abs(to.x - from.x), -std::abs(to.y - from.y)};
    const Point step{from.x < to.x ? 1 : -1, from.y < to.y ? 1 : -1};
    int error = span.x + span.y;
    for (Point at = from; at != to;) {
        screen.set(at.x, at.y, ink);
        const int doubled = 2 * error;
        if (doubled >= span.y) {
            error += span.y;
            at.x += step.x;
        }
        if (doubled <= span.x) {
            error += span.x;
            at.y += step.y;
        }
    }
    screen.set(to.x, to.y, ink);
}

Bitmap rounded_box(Size size, Size radii) {
    const int across = std::min(radii.width, (size.width - 1) / 2);
    const int down = std::min(radii.height, (size.height - 1) / 2);
    return make_bitmap(size, [&](int x, int y) {
        // A pixel is inside if its centre is within the radius plus half a pixel.
        const double u = std::max({0, across - x, x - (size.width - 1 - across)}) / (across + 0.5);
        const double v = std::max({0, down - y, y - (size.height - 1 - down)}) / (down + 0.5);
        return (u * u) + (v * v) <= 1;
    });
}

Bitmap outline_of(const Bitmap& shape) {
    return make_bitmap(shape.size(), [&](int x, int y) {
        return shape.at(x, y) &&
               !(shape.at(x - 1, y) && shape.at(x + 1, y) && shape.at(x, y - 1) && shape.at(x, y + 1));
    });
}

void draw_frame(Bitmap& screen, Rect area, bool ink) {
    screen.stamp(outline_of(Bitmap(area.size(), true)), area.origin(), ink);
}

void shift_area(Bitmap& screen, Rect area, Point by) {
    screen.paste(screen.cropped(area).cropped({-by.x, -by.y, area.width, area.height}), area.origin());
}

} // namespace mo::emulator
