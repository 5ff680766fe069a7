// A decoded picture, in colour.
#pragma once

#include "libmo/formats/bitmap.hpp"

#include <cstdlib>
#include <memory>

namespace mo::picture {

/// The most pixels that a picture may have.
inline constexpr std::size_t largest_picture = 100'000'000;
/// Throws an input error if a header's size is empty or above `largest_picture`.
Size checked_picture_size(std::int64_t width, std::int64_t height);

struct Colour {
    Byte red = 0;
    Byte green = 0;
    Byte blue = 0;
    Byte alpha = 255;
    bool operator==(const Colour&) const = default;
};
inline constexpr Colour clear_colour{0, 0, 0, 0};
inline constexpr Colour black_colour{0, 0, 0};
inline constexpr Colour white_colour{255, 255, 255};

/// A pixel format. Each value is its bytes per pixel.
enum class Channels { grey = 1, grey_alpha, rgb, rgba };

class Canvas {
public:
    struct Freer {
        void operator()(Byte* samples) const { std::free(samples); }
    };
    using Samples = std::unique_ptr<Byte[], Freer>;

    /// Starts transparent, or black if there is no alpha channel.
    explicit Canvas(Size size, Channels channels = Channels::rgba);
    /// Takes ownership of a decoder's buffer, since a copy would double a large picture's memory.
    Canvas(Size size, Channels channels, Samples samples)
        : size_(size), channels_(channels), samples_(std::move(samples)) {}

    [[nodiscard]] Size size() const { return size_; }
    [[nodiscard]] Rect bounds() const { return {0, 0, size_.width, size_.height}; }
    [[nodiscard]] Channels channels() const { return channels_; }
    [[nodiscard]] Byte* samples_at(int x, int y) const {
        return samples_.get() +
               (((static_cast<std::size_t>(y) * size_.width) + x) * static_cast<int>(channels_));
    }

    [[nodiscard]] Colour at(int x, int y) const { return colour_of(samples_at(x, y), channels_); }
    void set(int x, int y, Colour colour);
    void fill(Rect area, Colour colour);
    /// Makes the canvas opaque if all alpha is 0, which many programs write to mean no alpha.
    void ignore_empty_alpha();

    [[nodiscard]] Canvas cropped(Rect area) const;

    static Colour colour_of(const Byte* sample, Channels channels) {
        switch (channels) {
        case Channels::grey: return {sample[0], sample[0], sample[0]};
        case Channels::grey_alpha: return {sample[0], sample[0], sample[0], sample[1]};
        case Channels::rgb: return {sample[0], sample[1], sample[2]};
        case Channels::rgba: break;
        }
        return {sample[0], sample[1], sample[2], sample[3]};
    }

    /// Canvas pixels per source pixel on each axis. Above 1 for an SVG, which is rendered enlarged.
    int zoom = 1;

private:
    Size size_;
    Channels channels_;
    Samples samples_;
};

/// A canvas whose pixel (x, y) is `colour_at(x, y)`, which is called row by row.
template <class ColourAt>
Canvas make_canvas(Size size, Channels channels, ColourAt&& colour_at) {
    Canvas canvas(size, channels);
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            canvas.set(x, y, colour_at(x, y));
        }
    }
    return canvas;
}

/// One grey byte per pixel: black ink on white.
Canvas canvas_of(const Bitmap& bitmap);

} // namespace mo::picture
