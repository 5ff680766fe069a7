#include "converters/picture/read/decoders.hpp"

namespace mo::picture {

int exif_orientation(ByteView exif) {
    using namespace std::string_view_literals;
    constexpr int as_stored = 1;
    constexpr std::uint32_t orientation_tag = 0x0112;
    constexpr std::string_view label = "Exif\0\0"sv;
    const ByteView tiff = exif.subspan(starts_with(exif, label) ? label.size() : 0);
    ByteReader reader(tiff);
    const auto number = [&](std::size_t width) {
        return starts_with(tiff, "II") ? reader.little(width, "EXIF") : reader.big(width, "EXIF");
    };
    try {
        reader.seek(4);
        reader.seek(number(4));
        for (std::uint32_t left = number(2); left > 0; --left) {
            const std::uint32_t tag = number(2);
            reader.take(6, "EXIF");
            const std::uint32_t value = number(2);
            if (tag == orientation_tag && value >= 1 && value <= 8) {
                return static_cast<int>(value);
            }
            reader.take(2, "EXIF");
        }
    } catch (const Error&) {
        return as_stored;
    }
    return as_stored;
}

Canvas apply_orientation(Canvas canvas, int orientation) {
    if (orientation == 1) {
        return canvas;
    }
    const bool transposed = orientation >= 5;
    const bool from_right = orientation == 2 || orientation == 3 || orientation >= 7;
    const bool from_bottom = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    const Size stored = canvas.size();
    return make_canvas(transposed ? Size{stored.height, stored.width} : stored, canvas.channels(),
                       [&](int x, int y) {
                           const Point at = transposed ? Point{y, x} : Point{x, y};
                           return canvas.at(from_right ? stored.width - 1 - at.x : at.x,
                                            from_bottom ? stored.height - 1 - at.y : at.y);
                       });
}

} // namespace mo::picture
