// Windows icons and cursors: 00 00, 01 00 or 02 00, a count, and 16 bytes for each picture. Those are its
// width and height (0 is 256), 4 bytes, its depth, its length and its offset. Each is a PNG or a bitmap.
#include "converters/picture/read/decoders.hpp"

#include <tuple>

namespace mo::picture {
namespace {

constexpr std::size_t icon_entry_size = 16;
constexpr std::size_t icon_header_size = 6;

} // namespace

bool is_ico(ByteView head) {
    using namespace std::string_view_literals;
    if (head.size() < icon_header_size + icon_entry_size ||
        (!starts_with(head, "\0\0\1\0"sv) && !starts_with(head, "\0\0\2\0"sv))) {
        return false;
    }
    // A TGA can start like a cursor, but then has no count.
    const std::size_t count = little_endian(head.subspan(4, 2));
    return count > 0 && little_endian(head.subspan(18, 4)) >= icon_header_size + (count * icon_entry_size);
}

Canvas decode_ico(Source& source) {
    const ByteView file = source.bytes();
    ByteReader reader(file);
    reader.seek(4);
    std::tuple<int, std::uint32_t> best{};
    ByteView chosen;
    for (std::uint32_t left = reader.little(2, "the header"); left > 0; --left) {
        const ByteView entry = reader.take(icon_entry_size, "the list of icons");
        const auto side = [](Byte stored) { return stored == 0 ? 256 : stored; };
        if (const std::tuple rank{side(entry[0]) * side(entry[1]), little_endian(entry.subspan(6, 2))};
            rank > best) {
            best = rank;
            ByteReader at(file);
            at.seek(little_endian(entry.subspan(12, 4)));
            chosen = at.take(little_endian(entry.subspan(8, 4)), "an icon");
        }
    }
    Source picture("icon", to_bytes(chosen));
    return picture_format_of(chosen) == PictureFormat::png ? decode_png(picture) : decode_icon_bitmap(chosen);
}

} // namespace mo::picture
