#include "converters/picture/dither.hpp"

#include <algorithm>

namespace mo::picture {
namespace {

struct DiffusionWeight {
    int right;
    int down;
    int sixteenths;
};

constexpr std::array<DiffusionWeight, 4> floyd_steinberg{{{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}}};
// A quarter of the error is dropped, which keeps highlights and shadows clean.
constexpr std::array<DiffusionWeight, 6> atkinson{
    {{1, 0, 2}, {2, 0, 2}, {-1, 1, 2}, {0, 1, 2}, {1, 1, 2}, {0, 2, 2}}};

std::span<const DiffusionWeight> diffusion_kernel(Dither dither) {
    if (dither == Dither::floyd_steinberg) {
        return floyd_steinberg;
    }
    return dither == Dither::atkinson ? atkinson : std::span<const DiffusionWeight>{};
}

/// The 8x8 Bayer matrix, from -126 to 126.
int bayer_offset(int x, int y) {
    int rank = 0;
    for (int bit = 0; bit < 3; ++bit) {
        rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
    }
    return (rank * 4) - 126;
}

} // namespace

bool is_light_on_transparent(const Picture& picture) {
    const auto visible = [](Pixel pixel) { return pixel.alpha >= 128; };
    const auto dark = [](Pixel pixel) { return pixel.ink >= 128; };
    return picture.has_transparency() && std::ranges::any_of(picture.pixels, visible) &&
           std::ranges::none_of(picture.pixels, dark);
}

Bitmap to_ink(const Picture& picture, const Inking& inking) {
    const bool on_black = inking.invert && is_light_on_transparent(picture);
    const Rect whole{0, 0, picture.size.width, picture.size.height};
    // With a dither, the threshold acts as a brightness offset.
    const int bias = 128 - inking.threshold.value_or(128);
    std::vector<int> errors(picture.size.area());
    return make_bitmap(picture.size, [&](int x, int y) {
        const Pixel pixel = picture.at(x, y);
        const int shade = std::clamp((on_black ? pixel.alpha : 255) - pixel.ink + bias, 0, 255) +
                          (errors[(y * whole.width) + x] / 16);
        const bool dark = shade < 128 + (inking.dither == Dither::bayer ? bayer_offset(x, y) : 0);
        for (const DiffusionWeight& weight : diffusion_kernel(inking.dither.value_or(Dither::none))) {
            if (whole.contains({x + weight.right, y + weight.down})) {
                errors[((y + weight.down) * whole.width) + x + weight.right] +=
                    (dark ? shade : shade - 255) * weight.sixteenths;
            }
        }
        return dark != inking.invert;
    });
}

} // namespace mo::picture
