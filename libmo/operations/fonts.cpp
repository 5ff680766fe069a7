#include "libmo/operations/fonts.hpp"

#include "libmo/device/files/stored_fonts.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

// A font that cannot be read back, or that is laid out as we do not know, may still show text.
std::optional<Font> decoded_if_whole(const std::optional<Bytes>& file, const Display& display) {
    try {
        return file ? std::optional(decode_font(*file, display.traits().packing)) : std::nullopt;
    } catch (const Error& error) {
        display.observer().detail(error.what());
        return std::nullopt;
    }
}

std::optional<Bytes> font_file_on(Directory& directory, int id) {
    try {
        return stored_font(directory, id);
    } catch (const Error& error) {
        if (error.failure() != Failure::refused || directory.display().link().lost()) {
            throw;
        }
        directory.display().observer().warning(fmt::format(
            "font {} could not be read, so the text is not checked against it: {}", id, error.what()));
        return std::nullopt;
    }
}

} // namespace

std::optional<CodedFont> font_on(Directory& directory, int id, const TextOptions& coding) {
    Observer& observer = directory.display().observer();
    const auto file = font_file_on(directory, id);
    const auto font = decoded_if_whole(file, directory.display());
    if (!file || !font) {
        return std::nullopt;
    }
    return CodedFont{*font, coding.given() ? coding.load(observer) : cached_code_map(*file, observer)};
}

std::optional<Font> font_last_seen(Display& display, int id) {
    return decoded_if_whole(font_last_sent(display, id), display);
}

FontMaps maps_of_fonts_on(Directory& directory) {
    return [&directory](int font) {
        const auto file = stored_font(directory, font);
        return file ? cached_code_map(*file, directory.display().observer()) : CodeMap{};
    };
}

} // namespace mo
