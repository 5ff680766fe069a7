// From shades of grey to ink and paper, by a threshold or a dither.
#pragma once

#include "converters/picture/picture.hpp"
#include "libmo/base/words.hpp"

namespace mo {

enum class Dither { none, floyd_steinberg, atkinson, bayer };
template <>
inline constexpr auto enum_names<Dither> = named("none", "floyd-steinberg", "atkinson", "bayer");

struct Inking {
    std::optional<int>
        threshold; ///< shades below this, from 0 for black to 255, are ink; 128 if it is not set
    std::optional<Dither> dither;
    bool invert = false;
};

/// Whether all that shows is light, so that it was drawn for a dark background.
bool is_light_on_transparent(const Picture& picture);

/// What is transparent counts as white; but when a light picture on transparent is inverted, it stays paper.
Bitmap to_ink(const Picture& picture, const Inking& inking);

} // namespace mo
