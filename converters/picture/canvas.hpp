// A picture as its file has it, in colour.
#pragma once

#include "libmo/formats/bitmap.hpp"

#include <cstdlib>
#include <memory>

namespace mo {

/// The most pixels that a picture may have.
inline constexpr std::size_t largest_picture = 100'000'000;
/// An input error if a header claims more, or nothing.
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

/// A pixel's bytes. Each value is their count.
enum class Channels { grey = 1, grey_alpha, rgb, rgba };

class Canvas {
public:
    struct Freer {
        void operator()(Byte* samples) const { std::free(samples); }
    };
    using Samples = std::unique_ptr<Byte[], Freer>;

    /// All clear, or all black if it has no alpha.
    explicit Canvas(Size size, Channels channels = Channels::rgba);
    /// Takes over a decoder's memory, since a copy would double what a large picture needs.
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
    /// Many programs write an alpha channel of zeros, and mean none.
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

    /// How many of its pixels, each way, make one of the source's. A drawing is rendered enlarged.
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

Canvas canvas_of(const Bitmap& bitmap);

} // namespace mo
