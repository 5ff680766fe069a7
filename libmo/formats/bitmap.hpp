// Points, sizes, rectangles, and the black-and-white picture that every layer draws on.
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

struct Point {
    int x = 0;
    int y = 0;
    bool operator==(const Point&) const = default;
};

struct Size {
    int width = 0;
    int height = 0;
    bool operator==(const Size&) const = default;

    [[nodiscard]] std::size_t area() const {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }
    [[nodiscard]] bool fits_in(Size other) const { return width <= other.width && height <= other.height; }
};

struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    bool operator==(const Rect&) const = default;

    /// The rectangle that has both points as corner pixels.
    static Rect between(Point a, Point b);

    /// One past the last column.
    [[nodiscard]] int right() const { return x + width; }
    /// One past the last row.
    [[nodiscard]] int bottom() const { return y + height; }
    [[nodiscard]] Point origin() const { return {x, y}; }
    [[nodiscard]] Size size() const { return {width, height}; }
    [[nodiscard]] bool contains(Point p) const {
        return p.x >= x && p.x < right() && p.y >= y && p.y < bottom();
    }
    [[nodiscard]] Rect clipped_to(Rect other) const;
};

/// From the least coordinates to the greatest, which count as edges and not as pixels. There must be a point.
Rect bounds_of(const std::vector<Point>& points);

/// "240x128".
std::string to_string(Size size);

/// A 1-bit picture in no particular packing. A set pixel is ink. Outside its edges, reads give paper and
/// writes do nothing.
class Bitmap {
public:
    Bitmap() = default;
    explicit Bitmap(Size size, bool ink = false) : size_(size), pixels_(size.area(), ink ? 1 : 0) {}
    bool operator==(const Bitmap&) const = default;

    [[nodiscard]] Size size() const { return size_; }
    [[nodiscard]] int width() const { return size_.width; }
    [[nodiscard]] int height() const { return size_.height; }
    [[nodiscard]] Rect bounds() const { return {0, 0, size_.width, size_.height}; }

    [[nodiscard]] bool at(int x, int y) const {
        return bounds().contains({x, y}) && pixels_[index(x, y)] != 0;
    }
    void set(int x, int y, bool ink = true) {
        if (bounds().contains({x, y})) {
            pixels_[index(x, y)] = ink ? 1 : 0;
        }
    }

    void fill(Rect area, bool ink);
    /// Copies `source` here, its paper too.
    void paste(const Bitmap& source, Point at);
    /// Sets the pixels under the ink of `source`, and leaves the rest.
    void stamp(const Bitmap& source, Point at, bool ink = true);

    [[nodiscard]] Bitmap cropped(Rect area) const;
    [[nodiscard]] Bitmap scaled(int factor) const;
    [[nodiscard]] Bitmap inverted() const;
    /// The smallest rectangle around the ink; empty if there is none.
    [[nodiscard]] Rect ink_bounds() const;
    [[nodiscard]] int count_ink() const { return static_cast<int>(std::ranges::count(pixels_, 1)); }
    [[nodiscard]] bool blank() const { return ink_bounds().width == 0; }

private:
    [[nodiscard]] std::size_t index(int x, int y) const {
        return (static_cast<std::size_t>(y) * size_.width) + x;
    }

    Size size_;
    Bytes pixels_;
};

/// A bitmap whose pixel (x, y) is `ink_at(x, y)`.
template <class InkAt>
Bitmap make_bitmap(Size size, InkAt ink_at) {
    Bitmap bitmap(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            bitmap.set(x, y, ink_at(x, y));
        }
    }
    return bitmap;
}

/// Text art: a line a row, `#` for ink and `.` for paper.
std::string to_art(const Bitmap& bitmap);
Bitmap from_art(std::string_view art);

} // namespace mo
