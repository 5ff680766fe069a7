// A greyscale picture with alpha: the step between a colour `Canvas` and a 1-bit `Bitmap`.
#pragma once

#include "converters/picture/canvas.hpp"

namespace mo::picture {

struct Pixel {
    Byte ink = 0; ///< darkness when composited on white, so never more than `alpha`
    Byte alpha = 0;
    bool operator==(const Pixel&) const = default;
};

/// Colours are weighted as in Rec. 601.
constexpr Pixel pixel_from(Colour colour) {
    const int darkness = 255 - (((77 * colour.red) + (150 * colour.green) + (29 * colour.blue) + 128) >> 8);
    return {low_byte(colour.alpha == 255 ? darkness : ((darkness * colour.alpha) + 127) / 255), colour.alpha};
}

struct Picture {
    explicit Picture(Size its_size) : size(its_size), pixels(its_size.area()) {}

    Size size;
    std::vector<Pixel> pixels;

    [[nodiscard]] Pixel& at(int x, int y) { return pixels[(static_cast<std::size_t>(y) * size.width) + x]; }
    [[nodiscard]] Pixel at(int x, int y) const {
        return pixels[(static_cast<std::size_t>(y) * size.width) + x];
    }

    [[nodiscard]] bool has_transparency() const;
    [[nodiscard]] Picture cropped(Rect area) const;
    /// Clockwise, by quarter turns.
    [[nodiscard]] Picture turned(int quarters) const;
    /// Box filter: each new pixel averages the area that it covers, so enlarging keeps edges sharp.
    [[nodiscard]] Picture resized(Size to) const;
};

template <class PixelAt>
Picture make_picture(Size size, PixelAt pixel_at) {
    Picture picture(size);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            picture.at(x, y) = pixel_at(x, y);
        }
    }
    return picture;
}

Picture shades_of(const Canvas& canvas);

} // namespace mo::picture
