#include "apps/mo/cli/commands/options.hpp"

#include "converters/font/typeface.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/base/file_guard.hpp"

#include <array>

namespace mo::cli {

Option output_option(Path& target, const std::string& value_name, const std::string& help) {
    return option::output("output", value_name, target, help).with_short_name('o').needed();
}

Option scale_option(int& scale) {
    return option::number("scale", "N", scale, 1, 32, "Draw each pixel N times as large");
}

Option position_option(std::optional<Point>& at, const std::string& help) {
    return option::parsed("at", "X,Y", help, [&at](std::string_view value) { at = parse_point(value); });
}

Option backup_option(operations::SafetyCopy& copy) {
    return {"no-backup", "", "Do not save a copy of what is erased first", Takes::nothing,
            [&copy](std::string_view) { copy = operations::SafetyCopy::skip; }};
}

Options upload_options(Context& context, device::UploadOptions& options) {
    return context.boost_options() +
           Options{
               option::choice<device::Protocol>("protocol", options.protocol,
                                                "auto takes XModem where the firmware has it"),
               option::number(
                   "window", "N", options.window, 1, 4096,
                   "By echo-confirm, bytes to send ahead of their echoes; 1 is lock-step (default: all that "
                   "the buffer holds)"),
               option::flag("no-verify", options.verify, "Do not read it back", false)};
}

void check_upload_options(Context& context, const device::UploadOptions& options) {
    if (options.protocol == device::Protocol::xmodem) {
        context.warn_if_typed({"window"}, "with --protocol xmodem");
    }
}

Options TextStyleOptions::options(operations::TextStyle& style) {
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
        style.alignment =
            parse_enum<text::Alignment>(lower_case(value) == "center" ? "centre" : value, "align");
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
            .suggesting(names_of<text::Alignment>()),
        option::flag("wrap", style.wrap, "Break long lines between words")};
}

void TextStyleOptions::finish(Context& context, operations::TextStyle& style) const {
    if (style.stored_font && height_) {
        throw Error(Failure::usage, "a stored font has only its own height",
                    "leave --height out, or give --font a font file");
    }
    if (font_source_) {
        converters::check_sources_exist({.sources = {*font_source_}});
    }
    if (font_source_ || height_) {
        style.open_font = [this, &context] {
            return font::open_typeface(font_source_.value_or(font::builtin_source), height_, context.console);
        };
    }
    style.coding.rom = context.rom;
}

std::span<const KindText> kind_texts() {
    static const std::string pictures =
        "A " + picture::picture_format_names() + " picture, or a converted file";
    static const std::array texts{
        KindText{assets::Kind::font, "a font",
                 "A TTF, OTF, WOFF, Type 1, BDF, PCF, OTB, FON, PSF or .hex font, `installed:NAME`, "
                 "a .mgf of either kind, a folder of glyph pictures, or `builtin`",
                 "panel.ttf --height 16"},
        KindText{assets::Kind::bitmap, "a bitmap", pictures, "logo.png --trim --fit 96x64"},
        KindText{assets::Kind::mask, "a bitmap's mask", pictures, "logo.png --grow 1"},
        KindText{assets::Kind::nine_slice, "a 9-slice, which stretches to any size", pictures,
                 "button.png --insets 3,3,4,4"},
        KindText{assets::Kind::nine_slice_mask, "a 9-slice's mask", pictures, "button.9.png"},
        KindText{assets::Kind::animation, "an animation",
                 "A GIF, APNG or WebP, several pictures, a folder of them, or a converted file",
                 "spinner.gif --fit 32x32"},
        KindText{assets::Kind::characters, "custom 5x8 characters",
                 "A picture, text art, or a converted file", "battery.txt"},
        KindText{assets::Kind::script, "a stored script", "A .mos or .mts script, or a converted file",
                 "panel.mos"},
    };
    return texts;
}

Option source_argument(converters::Recipe& recipe, const KindText& text) {
    Option source = option::path("source", "SRC", recipe.sources, std::string(text.sources)).needed();
    source.repeats = text.kind == assets::Kind::animation;
    return source;
}

} // namespace mo::cli
