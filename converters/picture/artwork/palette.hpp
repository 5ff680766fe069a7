// Finds the few colours of flat artwork. A photograph or a scan has no such palette.
#pragma once

#include "converters/picture/artwork/background.hpp"

namespace mo::picture {

/// A tone expressed as a blend of two palette entries.
struct Mixture {
    Byte main = 0;
    Byte other = 0;
    Byte share = 255; ///< the weight of `main`, 128 to 255
    int error = 0;
};

struct Palette {
    static constexpr Byte background = 0;
    std::vector<Tone> tones;

    [[nodiscard]] Mixture mixture_of(const Tone& tone) const;
};

/// Returns nothing unless the picture is flat artwork with at least one shape.
std::optional<Palette> palette_of(const Canvas& canvas);

} // namespace mo::picture
