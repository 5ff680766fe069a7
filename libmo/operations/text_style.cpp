#include "libmo/operations/text_style.hpp"

#include "converters/convert.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/device/files/stored_fonts.hpp"
#include "libmo/operations/known_maps.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/coding.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

std::optional<Bytes> font_file_last_seen(Connection& connection, int id) {
    if (connection.emulated() == nullptr) {
        return font_last_sent(connection.display(), id);
    }
    const Bytes* file = connection.emulated()->state().files.find({FileType::font, id});
    return file != nullptr ? std::optional(*file) : std::nullopt;
}

// A font that cannot be read back, or that is laid out as we do not know, may still show text.
std::optional<Font> decoded_if_whole(const std::optional<Bytes>& file, const Display& display) {
    try {
        return file ? std::optional(decode_font(*file, display.traits().packing)) : std::nullopt;
    } catch (const Error& error) {
        display.observer().detail(error.what());
        return std::nullopt;
    }
}

std::optional<Bytes> font_file_on(Connection& connection, int id) {
    try {
        return can_read_files(connection.display()) ? stored_font(connection.directory(), id)
                                                    : font_file_last_seen(connection, id);
    } catch (const Error& error) {
        if (error.failure() != Failure::refused || connection.display().link().lost()) {
            throw;
        }
        connection.display().observer().warning(fmt::format(
            "font {} could not be read, so the text is not checked against it: {}", id, error.what()));
        return std::nullopt;
    }
}

} // namespace

Options TextStyle::options() {
    const auto set_font = [this](std::string_view value) {
        stored_font.reset();
        font_source.reset();
        if (parse_number(option::not_empty(value, "font"))) {
            stored_font = parse_number_in(value, 0, 0xFFFF, "font");
        } else {
            register_input(font_source.emplace(to_path(value)));
        }
    };
    const auto set_alignment = [this](std::string_view value) {
        alignment = parse_enum<Alignment>(lower_case(value) == "center" ? "centre" : value, "align");
    };
    return Options{
        option::parsed("font", "ID|SRC",
                       "A stored font's id; or a font file, installed:NAME or builtin, which mo draws with",
                       set_font)
            .as(Takes::path),
        option::number("height", "N", height, 1, largest_side,
                       "The height in pixels of a font that mo draws with (default 16, or 7 for builtin)"),
        option::parsed("align", "left|centre|right", "Where each row stands (default left)", set_alignment)
            .as(Takes::choice)
            .offering(names_of<Alignment>()),
        option::flag("wrap", wrap, "Break long lines between words")};
}

void TextStyle::check() const {
    if (stored_font && height) {
        throw Error(Failure::usage, "a stored font has only its own height",
                    "leave --height out, or give --font a font file");
    }
    if (font_source) {
        check_sources_exist({.sources = {*font_source}});
    }
}

std::optional<CodedFont> font_on(Connection& connection, int id, const TextOptions& coding) {
    Observer& observer = connection.display().observer();
    const auto file = font_file_on(connection, id);
    const auto font = decoded_if_whole(file, connection.display());
    if (!file || !font) {
        return std::nullopt;
    }
    return CodedFont{*font, coding.given() ? coding.load(observer) : map_of(*file, observer)};
}

std::optional<Font> font_last_seen(Connection& connection, int id) {
    return decoded_if_whole(font_file_last_seen(connection, id), connection.display());
}

std::unique_ptr<CodedLettering> cell_lettering_for(Display& display, const TextStyle& style,
                                                   CharacterSlots& slots) {
    if (style.stored_font || style.has_source()) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} shows only characters, and has no fonts", display.identity().name()),
                    "leave --font and --height out");
    }
    if (!style.coding.given()) {
        return std::make_unique<CellLettering>(display.commands(), style.coding.rom, slots);
    }
    return std::make_unique<FontLettering>(style.coding.load(display.observer()));
}

std::unique_ptr<Surface> surface_for(Connection& connection, const TextStyle& style, CharacterSlots& slots) {
    Display& display = connection.display();
    if (!display.identity().graphic()) {
        return cell_surface(display.commands(), cell_lettering_for(display, style, slots));
    }
    if (!style.stored_font) {
        return pixel_surface(display.commands(), open_typeface(style.font_source.value_or(builtin_source),
                                                               style.height, display.observer()));
    }
    const FileId id{FileType::font, *style.stored_font};
    connection.directory().require(id);
    const auto font = font_on(connection, id.number, style.coding);
    if (!font) {
        throw Error(
            Failure::unsupported,
            fmt::format(
                "the size of {} is not known: the display cannot send it, and it was not uploaded from here",
                to_string(id)),
            "give --font the font's file, or upload it again");
    }
    return pixel_surface(display.commands(), typeface_of(*font, to_string(id)));
}

} // namespace mo
