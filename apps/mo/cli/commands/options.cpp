#include "apps/mo/cli/commands/options.hpp"

#include "converters/convert.hpp"
#include "converters/font/typeface.hpp"
#include "libmo/base/file_guard.hpp"

namespace mo::cli {

Option output_option(Path& target, const std::string& value_name, const std::string& help) {
    return option::output("output", value_name, target, help).shortened('o').needed();
}

Option scale_option(int& scale) {
    return option::number("scale", "N", scale, 1, 32, "Draw each pixel N times as large");
}

Option position_option(std::optional<Point>& at, const std::string& help) {
    return option::parsed("at", "X,Y", help, [&at](std::string_view value) { at = parse_point(value); });
}

Option backup_option(SafetyCopy& copy) {
    return {"no-backup", "", "Do not save a copy of what is erased first", Takes::nothing,
            [&copy](std::string_view) { copy = SafetyCopy::skip; }};
}

Options upload_options(Context& context, UploadOptions& options) {
    return context.boost_options() +
           Options{
               option::choice<Protocol>("protocol", options.protocol,
                                        "auto takes XModem where the firmware has it"),
               option::number(
                   "window", "N", options.window, 1, 4096,
                   "By echo-confirm, bytes to send ahead of their echoes; 1 is lock-step (default: all that "
                   "the buffer holds)"),
               option::flag("no-verify", options.verify, "Do not read it back", false)};
}

void check_upload_options(Context& context, const UploadOptions& options) {
    if (options.protocol == Protocol::xmodem) {
        context.warn_if_typed({"window"}, "with --protocol xmodem");
    }
}

Options TextStyleOptions::options(TextStyle& style) {
    const auto set_font = [this, &style](std::string_view value) {
        style.stored_font.reset();
        font_source_.reset();
        if (parse_number(option::not_empty(value, "font"))) {
            style.stored_font = parse_number_in(value, 0, 0xFFFF, "font");
        } else {
            register_input(font_source_.emplace(to_path(value)));
        }
    };
    const auto set_alignment = [&style](std::string_view value) {
        style.alignment = parse_enum<Alignment>(lower_case(value) == "center" ? "centre" : value, "align");
    };
    return Options{
        option::parsed("font", "ID|SRC",
                       "A stored font's id; or a font file, installed:NAME or builtin, which mo draws with",
                       set_font)
            .as(Takes::path),
        option::number("height", "N", height_, 1, largest_side,
                       "The height in pixels of a font that mo draws with (default 16, or 7 for builtin)"),
        option::parsed("align", "left|centre|right", "Where each row stands (default left)", set_alignment)
            .as(Takes::choice)
            .offering(names_of<Alignment>()),
        option::flag("wrap", style.wrap, "Break long lines between words")};
}

void TextStyleOptions::finish(Context& context, TextStyle& style) const {
    if (style.stored_font && height_) {
        throw Error(Failure::usage, "a stored font has only its own height",
                    "leave --height out, or give --font a font file");
    }
    if (font_source_) {
        check_sources_exist({.sources = {*font_source_}});
    }
    if (font_source_ || height_) {
        style.open_font = [this, &context] {
            return open_typeface(font_source_.value_or(builtin_source), height_, context.console);
        };
    }
    style.coding.rom = context.rom;
}

} // namespace mo::cli
