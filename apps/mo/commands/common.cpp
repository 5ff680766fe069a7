#include "apps/mo/commands/common.hpp"

#include "apps/mo/layout.hpp"
#include "converters/manifest/manifest.hpp"
#include "converters/picture/picture_file.hpp"
#include "libmo/device/restart.hpp"

namespace mo::app {

std::span<const KindText> kind_texts() {
    constexpr std::string_view pictures = "A PNG, BMP, JPEG, GIF or PNM picture, or a converted file";
    static constexpr std::array texts{
        KindText{Kind::font, "a font",
                 "A TTF, OTF, WOFF, BDF, PCF or OTB font, a .mgf of either kind, a folder of glyph pictures, "
                 "or `builtin`",
                 "DejaVuSans.ttf --height 16"},
        KindText{Kind::bitmap, "a bitmap", pictures, "logo.png --fit 96x64 --dither atkinson"},
        KindText{Kind::mask, "a bitmap's mask", pictures, "logo.png --grow 1"},
        KindText{Kind::nine_slice, "a 9-slice, which stretches to any size", pictures,
                 "button.png --insets 3,3,4,4"},
        KindText{Kind::nine_slice_mask, "a 9-slice's mask", pictures, "button.9.png"},
        KindText{Kind::animation, "an animation",
                 "A GIF, several pictures, a folder of them, or a converted file", "spinner.gif --fit 32x32"},
        KindText{Kind::characters, "custom 5x8 characters", "A picture, text art, or a converted file",
                 "battery.txt"},
        KindText{Kind::script, "a stored script", "A .mos or .mts script, or a converted file", "panel.mos"},
    };
    return texts;
}

Option source_argument(Recipe& recipe, const KindText& text) {
    Option source = option::path("source", "SRC", recipe.sources, std::string(text.sources)).needed();
    source.repeats = text.kind == Kind::animation;
    return source;
}

Option output_option(Path& target, const std::string& value_name, const std::string& help) {
    return option::path("output", value_name, target, help).shortened('o').needed();
}

Option scale_option(int& scale) {
    return option::number("scale", "N", scale, 1, 32, "Draw each pixel N times as large");
}

Option position_option(std::optional<Point>& at, const std::string& help) {
    return option::parsed("at", "X,Y", help, [&at](std::string_view value) { at = parse_point(value); });
}

Options upload_options(Context& context, UploadOptions& options) {
    return {
        option::choice<Protocol>("protocol", options.protocol, "auto takes XModem where the firmware has it"),
        option::number(
            "window", "N", options.window, 1, 4096,
            "Bytes to send ahead of their echoes; 1 is lock-step (default: all that the buffer holds)"),
        context.boost_option(), option::flag("no-verify", options.verify, "Do not read it back", false)};
}

void present(Context& context, const Bitmap& picture, const std::optional<Path>& file, int scale) {
    constexpr std::size_t most_pixels = 100'000'000;
    if (picture.size().area() * scale * scale > most_pixels) {
        throw Error(Failure::usage, "the picture would have over 100 megapixels", "use a smaller --scale");
    }
    const Bitmap shown = picture.scaled(scale);
    Json value{{"width", shown.width()}, {"height", shown.height()}};
    if (file) {
        if (!context.dry_run) {
            write_file(*file, encode_png(shown));
        }
        report_written(context, *file, value, to_string(shown.size()) + " pixels");
    } else {
        const std::string art = to_art(shown);
        value["rows"] = split(trim(art), '\n');
        context.console.result(value, draw_picture(shown));
    }
}

void report_written(Context& context, const Path& file, Json value, const std::string& what) {
    value["output"] = file.string();
    if (!is_stdio(file) || context.dry_run) {
        context.report(value, "write", "wrote", fmt::format("{}: {}", file.string(), what));
    }
}

void report_folder(Context& context, const Path& folder, const std::vector<StoredFile>& files) {
    const Listing listing = listing_of(files);
    const std::string manifest = manifest_in(folder).string();
    context.report({{"manifest", manifest}, {"files", listing.value}}, "write", "wrote",
                   fmt::format("{} and {}\n{}", manifest, counted(files.size(), "file"), listing.text));
}

Listing listing_of(const std::vector<FileEntry>& files) {
    Listing listing;
    std::vector<Names> rows{{"type", "id", "bytes"}};
    for (const FileEntry& entry : files) {
        listing.value.emplace_back(json_of(entry.id))["size"] = entry.size;
        rows.push_back({name_of(entry.id.type), std::to_string(entry.id.number), grouped(entry.size)});
    }
    listing.text = files.empty() ? "" : table(rows);
    return listing;
}

Listing listing_of(const std::vector<StoredFile>& files) {
    std::vector<FileEntry> entries;
    entries.reserve(files.size());
    for (const StoredFile& file : files) {
        entries.push_back({file.id, file.content.size()});
    }
    return listing_of(entries);
}

Json json_of(FileId id) {
    return {{"type", name_of(id.type)}, {"id", id.number}};
}

Json json_of(const Identity& unit) {
    return {{"model", unit.name()},
            {"firmware", unit.firmware.known() ? Json(to_string(unit.firmware)) : Json()},
            {"dialect", name_of(unit.dialect)},
            {"width", unit.model->size.width},
            {"height", unit.model->size.height}};
}

Json json_of(Kind kind, const Asset& asset) {
    Json value{{"type", name_of(kind)}};
    if (kind != Kind::script) {
        value.update({{"width", size_of(asset).width}, {"height", size_of(asset).height}});
    }
    if (const auto* font = std::get_if<Font>(&asset)) {
        value.update({{"nominal_width", font->nominal_width},
                      {"first", font->first},
                      {"last", font->last()},
                      {"glyphs", font->glyph_count()}});
    } else if (const auto* slice = std::get_if<NineSlice>(&asset)) {
        value["insets"] = {{"top", slice->insets.top},
                           {"bottom", slice->insets.bottom},
                           {"left", slice->insets.left},
                           {"right", slice->insets.right}};
    } else if (const auto* animation = std::get_if<Animation>(&asset)) {
        value["frames"] = animation->frames.size();
        for (const Frame& frame : animation->frames) {
            value["delays_ms"].push_back(frame.time / 1ms);
        }
    } else if (const auto* set = std::get_if<CharacterSet>(&asset)) {
        value.update({{"characters", set->characters.size()},
                      {"columns", set->grid.width},
                      {"rows", set->grid.height},
                      {"layout", set->layout}});
    }
    return value;
}

std::string advice_for(Aftercare aftercare) {
    return aftercare == Aftercare::power_cycle
               ? "\nSwitch the display off and on, so that it reads its directory again."
               : "";
}

} // namespace mo::app
