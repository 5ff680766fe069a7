// Detects a picture's background: the colour, or the transparency, that dominates its border.
#pragma once

#include "converters/picture/canvas.hpp"

#include <array>

namespace mo::picture {

/// A colour composited on white, plus its alpha. Anti-aliased edge pixels are linear blends of two tones.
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
    /// The histogram bin, one of 65,536: the top 4 bits of each channel.
    [[nodiscard]] int bin() const {
        return ((parts[0] >> 4) << 12) | ((parts[1] >> 4) << 8) | ((parts[2] >> 4) << 4) | (parts[3] >> 4);
    }
};

/// The largest difference in any channel.
inline int distance(const Tone& a, const Tone& b) {
    int most = 0;
    for (std::size_t part = 0; part < a.parts.size(); ++part) {
        most = std::max(most, std::abs(a.parts[part] - b.parts[part]));
    }
    return most;
}

/// Tones closer than this to the background count as background: noise, or a faint shadow.
inline constexpr int least_contrast = 32;

struct PictureBackground {
    Tone tone;
    bool even = false;  ///< it covers enough of the border to count as a background
    bool exact = false; ///< it is free of grain, unlike a scanned page

    [[nodiscard]] bool is_clear() const { return tone.alpha() < least_contrast; }
};

PictureBackground background_of(const Canvas& canvas);

/// The bounding box of what differs from the background. Empty if nothing does.
Rect content_of(const Canvas& canvas);

} // namespace mo::picture
