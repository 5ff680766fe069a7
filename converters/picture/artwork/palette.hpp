// The few colours that flat artwork is made of. A photograph or a scan has no such few.
#pragma once

#include "converters/picture/artwork/ground.hpp"

namespace mo {

/// A tone as a mixture of two of a palette's.
struct Mixture {
    Byte main = 0;
    Byte other = 0;
    Byte share = 255; ///< of the main one, so at least half
    int error = 0;
};

struct Palette {
    static constexpr Byte ground = 0;
    std::vector<Tone> tones;

    [[nodiscard]] Mixture mixture_of(const Tone& tone) const;
};

/// Gives nothing unless the picture is flat artwork with a shape in it.
std::optional<Palette> palette_of(const Canvas& canvas);

} // namespace mo
