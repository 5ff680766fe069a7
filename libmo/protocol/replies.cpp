#include "libmo/protocol/replies.hpp"

#include "libmo/formats/paged_image.hpp"

namespace mo {
namespace {

constexpr std::size_t v8_slot_size = 8;
constexpr std::size_t size_bytes = 2;

Size padded(Size screen) {
    return {static_cast<int>(divide_up(screen.width, 8) * 8), screen.height};
}

} // namespace

std::optional<std::vector<FileEntry>> read_directory(const Traits& traits, ByteView slots) {
    const bool paged = traits.filesystem == Filesystem::paged;
    const std::size_t slot_size = paged ? PagedImage::slot_size : v8_slot_size;
    std::vector<FileEntry> entries;
    for (; slots.size() >= slot_size; slots = slots.subspan(slot_size)) {
        if (paged) {
            if (const auto entry = PagedImage::read_slot(slots)) {
                entries.push_back(*entry);
            }
        } else if (little_endian(slots.first(2)) != 0) {
            const auto name = static_cast<int>(little_endian(slots.subspan(2, 2)));
            const auto type = traits.type_with_code(name >> 12);
            if (!type) {
                return std::nullopt;
            }
            entries.push_back({{*type, name & 0x0FFF}, little_endian(slots.subspan(4, 4))});
        }
        if (!entries.empty() && entries.back().size > traits.image_size) {
            return std::nullopt;
        }
    }
    return entries;
}

std::vector<std::size_t> screen_reply_lengths(Size screen) {
    const std::size_t tight = packed_size(screen);
    const std::size_t loose = packed_size(padded(screen));
    return {tight, tight + size_bytes, loose, loose + size_bytes};
}

std::optional<Bitmap> read_screen(Size screen, ByteView reply) {
    for (const Size stored : {screen, padded(screen)}) {
        const std::size_t length = packed_size(stored);
        const bool sized =
            reply.size() == length + size_bytes && reply[0] == screen.width && reply[1] == screen.height;
        if (sized || reply.size() == length) {
            ByteReader reader(reply.last(length));
            return read_pixels(reader, stored, Packing::rows).cropped({0, 0, screen.width, screen.height});
        }
    }
    return std::nullopt;
}

} // namespace mo
