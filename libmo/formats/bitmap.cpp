#include "libmo/formats/bitmap.hpp"

#include "libmo/base/words.hpp"

#include <algorithm>
#include <cstdlib>

namespace mo {

Rect Rect::between(Point a, Point b) {
    return {std::min(a.x, b.x), std::min(a.y, b.y), std::abs(a.x - b.x) + 1, std::abs(a.y - b.y) + 1};
}

Rect Rect::clipped_to(Rect other) const {
    const int left = std::max(x, other.x);
    const int top = std::max(y, other.y);
    return {left, top, std::max(0, std::min(right(), other.right()) - left),
            std::max(0, std::min(bottom(), other.bottom()) - top)};
}

Rect bounds_of(const std::vector<Point>& points) {
    const auto [left, right] = std::ranges::minmax(points, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(points, {}, &Point::y);
    return {left.x, top.y, right.x - left.x, bottom.y - top.y};
}

std::string to_string(Size size) {
    return std::to_string(size.width) + "x" + std::to_string(size.height);
}

void Bitmap::fill(Rect area, bool ink) {
    area = area.clipped_to(bounds());
    for (int y = area.y; y < area.bottom() && area.width > 0; ++y) {
        std::fill_n(&pixels_[index(area.x, y)], area.width, ink ? 1 : 0);
    }
}

void Bitmap::paste(const Bitmap& source, Point at) {
    fill({at.x, at.y, source.width(), source.height()}, false);
    stamp(source, at);
}

void Bitmap::stamp(const Bitmap& source, Point at, bool ink) {
    const Rect area = Rect{at.x, at.y, source.width(), source.height()}.clipped_to(bounds());
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            if (source.at(x - at.x, y - at.y)) {
                set(x, y, ink);
            }
        }
    }
}

Bitmap Bitmap::cropped(Rect area) const {
    Bitmap part(area.size());
    const Rect inside = area.clipped_to(bounds());
    for (int y = inside.y; y < inside.bottom() && inside.width > 0; ++y) {
        std::copy_n(&pixels_[index(inside.x, y)], inside.width,
                    &part.pixels_[part.index(inside.x - area.x, y - area.y)]);
    }
    return part;
}

Bitmap Bitmap::scaled(int factor) const {
    return make_bitmap({width() * factor, height() * factor},
                       [&](int x, int y) { return at(x / factor, y / factor); });
}

Bitmap Bitmap::inverted() const {
    return make_bitmap(size_, [&](int x, int y) { return !at(x, y); });
}

Rect Bitmap::ink_bounds() const {
    Point first{width(), height()};
    Point last{-1, -1};
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            if (at(x, y)) {
                first = {std::min(first.x, x), std::min(first.y, y)};
                last = {std::max(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? Rect{} : Rect::between(first, last);
}

std::string to_art(const Bitmap& bitmap) {
    std::string art;
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            art += bitmap.at(x, y) ? '#' : '.';
        }
        art += '\n';
    }
    return art;
}

Bitmap from_art(std::string_view art) {
    if (art.ends_with('\n')) {
        art.remove_suffix(1);
    }
    const auto rows = split(art, '\n');
    const std::size_t width = std::ranges::max(rows, {}, &std::string_view::size).size();
    return make_bitmap({static_cast<int>(width), static_cast<int>(rows.size())},
                       [&](int x, int y) { return x < std::ssize(rows[y]) && rows[y][x] == '#'; });
}

} // namespace mo
