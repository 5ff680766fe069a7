#pragma once

#include "libmo/formats/bitmap.hpp"

namespace mo {

/// The most pixels that a picture may have.
inline constexpr std::size_t largest_picture = 100'000'000;
/// An input error if a header claims more, or nothing.
void check_picture_size(std::int64_t width, std::int64_t height);

struct Pixel {
    Byte ink = 0; ///< how dark it is on white paper, so never more than `alpha`
    Byte alpha = 0;
    bool operator==(const Pixel&) const = default;
};

/// Colours are weighted as in Rec. 601.
constexpr Pixel pixel_from(int red, int green, int blue, int alpha = 255) {
    const int darkness = 255 - (((77 * red) + (150 * green) + (29 * blue) + 128) >> 8);
    return {low_byte(alpha == 255 ? darkness : ((darkness * alpha) + 127) / 255), low_byte(alpha)};
}

/// A picture in shades of grey, with transparency.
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
    [[nodiscard]] Picture mirrored() const;
    /// Clockwise, by quarter turns.
    [[nodiscard]] Picture turned(int quarters) const;
    /// Each new pixel is the average of the area that it covers, so enlarging keeps edges sharp.
    [[nodiscard]] Picture resized(Size to) const;
};

/// A picture whose pixel (x, y) is `pixel_at(x, y)`.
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

Picture picture_of(const Bitmap& bitmap);

} // namespace mo
