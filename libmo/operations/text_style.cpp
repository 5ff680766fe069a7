#include "libmo/operations/text_style.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/state/fonts.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/coding.hpp"

#include <fmt/format.h>

namespace mo::operations {
namespace {

// A font that cannot be read back, or that is laid out as we do not know, may still show text.
std::optional<Font> decoded_if_whole(const std::optional<Bytes>& file, const device::Display& display) {
    try {
        return file ? std::optional(decode_font(*file, display.traits().packing)) : std::nullopt;
    } catch (const Error& error) {
        display.observer().detail(error.what());
        return std::nullopt;
    }
}

std::optional<Bytes> font_file_on(device::Directory& directory, int id) {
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

std::optional<text::CodedFont> font_on(device::Directory& directory, int id,
                                       const text::TextOptions& coding) {
    Observer& observer = directory.display().observer();
    const auto file = font_file_on(directory, id);
    const auto font = decoded_if_whole(file, directory.display());
    if (!file || !font) {
        return std::nullopt;
    }
    return text::CodedFont{*font,
                           coding.given() ? coding.load(observer) : state::cached_code_map(*file, observer)};
}

std::optional<Font> font_last_seen(device::Display& display, int id) {
    return decoded_if_whole(font_last_sent(display, id), display);
}

text::FontMaps maps_of_fonts_on(device::Directory& directory) {
    return [&directory](int font) {
        const auto file = stored_font(directory, font);
        return file ? state::cached_code_map(*file, directory.display().observer()) : text::CodeMap{};
    };
}

std::unique_ptr<text::CodedLettering> cell_lettering_for(device::Display& display, const TextStyle& style) {
    if (style.stored_font || style.has_source()) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} shows only characters, and has no fonts", display.identity().name()),
                    "give no font and no height");
    }
    if (!style.coding.given()) {
        return std::make_unique<text::CellLettering>(display.commands(), style.coding.rom,
                                                     display.cache().characters);
    }
    return std::make_unique<text::FontLettering>(style.coding.load(display.observer()));
}

std::unique_ptr<text::Surface> surface_for(ports::Connection& connection, const TextStyle& style) {
    device::Display& display = connection.display();
    if (!display.identity().graphic()) {
        return cell_surface(display.commands(), cell_lettering_for(display, style));
    }
    if (!style.stored_font) {
        return pixel_surface(display.commands(), style.has_source()
                                                     ? style.open_font()
                                                     : text::builtin_typeface(builtin_font().height));
    }
    const FileId id{FileType::font, *style.stored_font};
    connection.directory().require(id);
    const auto font = font_on(connection.directory(), id.number, style.coding);
    if (!font) {
        throw Error(
            Failure::unsupported,
            fmt::format(
                "the size of {} is not known: the display cannot send it, and it was not uploaded from here",
                to_string(id)),
            advice::upload_font_again());
    }
    return pixel_surface(display.commands(), typeface_of(*font, to_string(id)));
}

} // namespace mo::operations
