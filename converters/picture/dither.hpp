// Converts greyscale to one bit per pixel, by a threshold or a dither.
#pragma once

#include "converters/picture/picture.hpp"
#include "libmo/base/words.hpp"

namespace mo::picture {

enum class Dither { none, floyd_steinberg, atkinson, bayer };
constexpr auto names_for(Dither /*tag*/) {
    return named("none", "floyd-steinberg", "atkinson", "bayer");
}

struct Inking {
    /// Shades below this are ink, from 0 for black to 255. The default is 128.
    std::optional<int> threshold;
    std::optional<Dither> dither;
    bool invert = false;
};

/// Whether every visible pixel is light, as in a picture made for a dark background.
bool is_light_on_transparent(const Picture& picture);

/// Transparent pixels count as white, but stay paper when a light-on-transparent picture is inverted.
Bitmap to_ink(const Picture& picture, const Inking& inking);

} // namespace mo::picture
