#include "converters/picture/read/decoders.hpp"

namespace mo::picture {
namespace {

constexpr Byte marker_prefix = 0xFF;
constexpr Byte start_of_scan = 0xDA;
constexpr std::string_view end_of_image = "\xFF\xD9";

/// Markers C0 to CF start a frame and give its coding, except for three that start tables.
bool starts_frame(Byte marker) {
    return (marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
}

void check_frame(Byte marker, ByteView segment) {
    ByteReader reader(segment);
    const Byte precision = reader.byte("a JPEG frame");
    const std::uint32_t height = reader.big(2, "a JPEG frame");
    checked_picture_size(reader.big(2, "a JPEG frame"), height);
    if (marker > 0xC2) {
        throw unread_format(marker > 0xC8 ? "a JPEG with arithmetic coding"
                                          : "a lossless or hierarchical JPEG");
    }
    if (precision != 8) {
        throw unread_format("a JPEG of 12 bits");
    }
}

} // namespace

int check_jpeg(ByteView file) {
    ByteReader reader(file);
    reader.seek(2);
    int orientation = 1;
    for (Byte marker = 0; marker != start_of_scan;) {
        while (reader.byte("a JPEG marker") != marker_prefix) {
        }
        do {
            marker = reader.byte("a JPEG marker");
        } while (marker == marker_prefix);
        const ByteView segment =
            reader.take(std::max(2U, reader.big(2, "a JPEG segment")) - 2, "a JPEG segment");
        if (starts_with(segment, "Exif")) {
            orientation = exif_orientation(segment);
        }
        if (starts_frame(marker)) {
            check_frame(marker, segment);
        }
    }
    if (as_text(file).find(end_of_image, reader.offset()) == std::string_view::npos) {
        picture_truncated();
    }
    return orientation;
}

Canvas decode_jpeg(Source& source) {
    const int orientation = check_jpeg(source.bytes());
    return apply_orientation(decode_with_stb(source), orientation);
}

} // namespace mo::picture
