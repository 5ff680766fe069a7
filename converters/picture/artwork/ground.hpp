// The ground of a picture: the one colour, or the transparency, that its border mostly has.
#pragma once

#include "converters/picture/canvas.hpp"

#include <array>

namespace mo {

/// A colour as it looks on white, and its opacity. The edge between two shapes has tones on the line between
/// theirs.
struct Tone {
    std::array<int, 4> parts{};
    bool operator==(const Tone&) const = default;

    Tone() = default;
    explicit Tone(Colour colour) : parts{colour.red, colour.green, colour.blue, colour.alpha} {
        for (int channel = 0; channel < 3 && colour.alpha != 255; ++channel) {
            parts[channel] = 255 - ((255 - parts[channel]) * colour.alpha / 255);
        }
    }

    [[nodiscard]] int alpha() const { return parts[3]; }
    /// From 0 for white to 255.
    [[nodiscard]] int darkness() const;
    [[nodiscard]] bool is_grey() const;
    [[nodiscard]] bool is_white() const;
    /// One of 65,536 groups of like tones.
    [[nodiscard]] int bin() const {
        return ((parts[0] >> 4) << 12) | ((parts[1] >> 4) << 8) | ((parts[2] >> 4) << 4) | (parts[3] >> 4);
    }
};

/// The largest difference in any part.
inline int distance(const Tone& a, const Tone& b) {
    int most = 0;
    for (std::size_t part = 0; part < a.parts.size(); ++part) {
        most = std::max(most, std::abs(a.parts[part] - b.parts[part]));
    }
    return most;
}

/// Tones nearer than this to the ground are the ground: its noise, or a faint shadow.
inline constexpr int least_contrast = 32;

/// Sums tones, to give their mean.
struct ToneSum {
    std::array<std::int64_t, 4> sums{};
    std::int64_t count = 0;

    void add(const Tone& tone);
    [[nodiscard]] Tone mean() const;
};

struct Ground {
    Tone tone;
    bool even = false;  ///< it has enough of the border to be called a ground
    bool exact = false; ///< and has no grain, as a scanned page does

    [[nodiscard]] bool is_clear() const { return tone.alpha() < least_contrast; }
};

Ground ground_of(const Canvas& canvas);

/// The smallest rectangle around what differs from the ground. It is empty if nothing does.
Rect content_of(const Canvas& canvas);

} // namespace mo
