#include "libmo/device/files/stored_fonts.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/state/fonts.hpp"

namespace mo {
namespace {

std::string directory_stamp(Directory& directory) {
    return short_digest(
        to_bytes(font_epoch() + to_string(directory.display().identity()) + directory.digest_without({})));
}

} // namespace

std::optional<Bytes> stored_font(Directory& directory, int font) {
    const FileId id{FileType::font, font};
    Display& display = directory.display();
    if (!can_read_files(display) || !display.answers()) {
        return font_last_sent(display, font);
    }
    if (directory.find(id) == nullptr) {
        return std::nullopt;
    }
    if (auto cached = font_last_sent(display, font);
        cached && display.cache().fonts.at(font).stamp == directory_stamp(directory)) {
        return cached;
    }
    const StoredFile file{id, read_stored_file(display, id, directory.files())};
    record_stored_font(directory, file);
    return file.content;
}

std::optional<Bytes> font_last_sent(Display& display, int font) {
    const auto& fonts = display.cache().fonts;
    return fonts.contains(font) ? cached_font(fonts.at(font).digest) : std::nullopt;
}

void record_stored_font(Directory& directory, const StoredFile& font) {
    Display& display = directory.display();
    const CachedFont entry{cache_font(font.content, display.observer()),
                           can_read_files(display) ? directory_stamp(directory) : ""};
    display.cache().fonts[font.id.number] = entry;
}

} // namespace mo
