#include "converters/picture/decoders.hpp"
#include "libmo/base/error.hpp"

namespace mo {
namespace {

using namespace std::string_view_literals;

constexpr int upright = 1;
constexpr Byte marker_prefix = 0xFF;
constexpr Byte start_of_scan = 0xDA;
constexpr std::string_view end_of_image = "\xFF\xD9";
constexpr std::string_view exif_magic = "Exif\0\0"sv;

// The camera's note is a small TIFF file. One that is damaged does not spoil the picture.
int orientation_in(ByteView tiff) {
    constexpr std::uint32_t orientation_tag = 0x0112;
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
        return upright;
    }
    return upright;
}

} // namespace

int check_jpeg(ByteView file) {
    ByteReader reader(file);
    reader.seek(2);
    int orientation = upright;
    for (Byte marker = 0; marker != start_of_scan;) {
        while (reader.byte("a JPEG marker") != marker_prefix) {
        }
        do {
            marker = reader.byte("a JPEG marker");
        } while (marker == marker_prefix);
        const ByteView segment =
            reader.take(std::max(2U, reader.big(2, "a JPEG segment")) - 2, "a JPEG segment");
        if (starts_with(segment, exif_magic)) {
            orientation = orientation_in(segment.subspan(exif_magic.size()));
        }
    }
    if (as_text(file).find(end_of_image, reader.offset()) == std::string_view::npos) {
        cut_short();
    }
    return orientation;
}

} // namespace mo
