// Commands that only look at files and tables.
#include "apps/mo/commands/common.hpp"
#include "apps/mo/layout.hpp"
#include "apps/mo/terminal.hpp"
#include "converters/preview.hpp"
#include "converters/script/decode.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/formats/paged_image.hpp"

#include <algorithm>

namespace mo::app {
namespace {

struct Loaded {
    Kind kind;
    Asset asset;
    std::optional<Packing> packing; ///< if it is a display's file
    std::size_t size = 0;
};

/// A display's file as it is; anything else as `convert` would make it with no options.
Loaded load(Context& context, Source& source, const TextOptions& coding) {
    try {
        if (auto file = read_device_file(source)) {
            return {file->kind, std::move(file->asset), file->packing, source.bytes().size()};
        }
    } catch (const Error& error) {
        throw error.within(source.path().string());
    }
    const auto kind = is_stdio(source.path()) ? std::nullopt : natural_kind(source);
    if (!kind) {
        throw Error(Failure::input,
                    source.path().string() + ": damaged at offset 0, or of no kind that mo knows",
                    "if it is a display's file, give it its usual ending (.mgf, .mgb, .mg9, .mga) to learn "
                    "what is wrong with it");
    }
    const Recipe recipe{
        .kind = *kind, .sources = {source.path()}, .font = {.code_page = coding.code_page}, .text = coding};
    return {recipe.kind, convert(recipe, context.named_unit(), context.console).asset};
}

Source source_at(const Path& path) {
    return path == builtin_source || is_folder(path) ? Source(path, {}) : Source(path);
}

struct PreviewRequest {
    Path file;
    std::optional<Path> output;
    std::optional<std::string> text;
    std::optional<Size> size;
    TextOptions coding;
    int scale = 1;
};

Bitmap screen_after(Context& context, const CompiledScript& script) {
    const Identity unit = context.named_unit().value_or(newest_unit());
    Display display({.port = fmt::format("emu:{},firmware={},state=none", unit.name(), version_text(unit)),
                     .boost = false},
                    no_observer());
    Sender sender(display, [](const Call&, ByteView) {});
    sender.feed(script.bytes);
    sender.flush();
    return display.link().look_inside().value_or(Inside{}).screen;
}

Bitmap preview_of(Context& context, const PreviewRequest& request, const Asset& asset) {
    const auto* font = std::get_if<Font>(&asset);
    const auto* slice = std::get_if<NineSlice>(&asset);
    if (request.text && font == nullptr) {
        throw Error(Failure::usage, "--text is for fonts, and this is " + summary_of(asset));
    }
    if (request.size && slice == nullptr) {
        throw Error(Failure::usage, "--size is for 9-slices, and this is " + summary_of(asset));
    }
    if (request.text) {
        TextOptions coding = request.coding;
        // The map beside a font knows where its character 254 has gone, which its code page does not.
        if (!coding.map_file && std::filesystem::exists(map_beside(request.file))) {
            coding.map_file = map_beside(request.file);
        }
        return sample_text(*font, coding.load(context.console), *request.text, context.console);
    }
    if (request.size) {
        return slice->stretched(*request.size);
    }
    if (const auto* script = std::get_if<CompiledScript>(&asset)) {
        return screen_after(context, *script);
    }
    return picture_for(asset, request.output
                                  ? usual_sheet_width
                                  : (terminal_size().value_or(Size{122, 0}).width - 2) / request.scale);
}

void preview(Context& context, const PreviewRequest& request) {
    Source source = source_at(request.file);
    const Loaded loaded = load(context, source, request.coding);
    present(context, preview_of(context, request, loaded.asset), request.output, request.scale);
}

Command preview_command(Context& context) {
    auto request = std::make_shared<PreviewRequest>();
    const Options options{
        option::text("text", "TEXT", request->text, "For a font: draw this, not the glyph sheet"),
        option::parsed("size", "WxH", "For a 9-slice: stretch it to this size",
                       [request](std::string_view size) { request->size = parse_size(size); }),
        option::path("output", "OUT.png", request->output, "Save a PNG instead of drawing in the terminal")
            .shortened('o'),
        scale_option(request->scale)};
    return {.name = "preview",
            .group = Group::convert,
            .summary = "Draw a font, bitmap, 9-slice, animation or script",
            .details = "A converted file is drawn from its bytes, and a source as `convert` would make it "
                       "with no options. A script is run on a new emulated unit.",
            .example = "mo preview sans16.mgf --text \"Hello\" -o hello.png --scale 3",
            .arguments = {option::path("file", "FILE", request->file, "What to draw").needed()},
            .options = options + request->coding.options(),
            .run = [&context, request] { preview(context, *request); }};
}

bool can_take(const Identity& unit, const Loaded& loaded) {
    const CommandSet& commands = CommandSet::of(unit);
    const auto type = file_type_of(loaded.kind);
    if (!type) {
        return commands.has(Op::define_char);
    }
    const bool has_room =
        commands.traits().space.taken_by(encode_asset(loaded.asset, commands.traits().packing).size()) <=
        commands.traits().space.capacity;
    return commands.traits().type_codes.contains(*type) && has_room &&
           size_of(loaded.asset).fits_in(unit.model->size);
}

void inspect_image(Context& context, const std::vector<StoredFile>& files, const std::string& dialect,
                   std::size_t size) {
    const Listing listing = listing_of(files);
    context.console.result(
        {{"type", "image"}, {"dialect", dialect}, {"size", size}, {"files", listing.value}},
        fmt::format("a filesystem image for {} units, with {}\n{}", dialect, counted(files.size(), "file"),
                    listing.text));
}

void inspect(Context& context, const Path& path) {
    Source source = source_at(path);
    const bool named_as_image = source.extension() == ".bin" || source.extension() == ".ebin";
    if (is_emulator_image(source.head())) {
        return inspect_image(context, decode_emulator_image(source.bytes()), "emulated v8",
                             source.bytes().size());
    }
    if (PagedImage::has_image_size(source.head()) &&
        (named_as_image || source.head().last(PagedImage::size)[0] == 1)) {
        return inspect_image(context, PagedImage(source.bytes()).files(), "v5", source.bytes().size());
    }
    const Loaded loaded = load(context, source, {});
    const std::size_t size = loaded.packing ? loaded.size : encode_asset(loaded.asset, Packing::rows).size();
    Json value = json_of(loaded.kind, loaded.asset);
    value.update({{"packing", loaded.packing ? Json(name_of(*loaded.packing)) : Json()},
                  {"size", size},
                  {"displays", Json::array()}});
    std::map<std::string, Names> screens;
    for (const Model& model : all_models()) {
        if (const Identity unit = identity_of(model); can_take(unit, loaded)) {
            value["displays"].push_back(unit.name());
            Names& sizes = screens[name_of(unit.dialect)];
            if (std::ranges::count(sizes, to_string(model.size)) == 0) {
                sizes.push_back(to_string(model.size));
            }
        }
    }
    std::vector<Names> rows{{"content", summary_of(loaded.asset)},
                            {"packing", loaded.packing
                                            ? name_of(*loaded.packing)
                                            : "none: this is a source, shown as converted with no options"},
                            {"size", counted(size, "byte")}};
    for (const auto& [dialect, sizes] : screens) {
        rows.push_back(
            {rows.size() == 3 ? "displays" : "", fmt::format("{} units of {}", dialect, join(sizes))});
    }
    if (screens.empty()) {
        rows.push_back({"displays", "none: it is too large for every screen or memory"});
    }
    context.console.result(value, table(rows));
}

Command inspect_command(Context& context) {
    auto file = std::make_shared<Path>();
    return {
        .name = "inspect",
        .group = Group::convert,
        .summary = "Say what a file is, and which displays can take it",
        .details = "Either packing suits every display, since an upload repacks it. With --json, the models "
                   "are listed by name, at their usual firmware.",
        .example = "mo inspect sans16.mgf",
        .arguments = {option::path("file", "FILE", *file, "A display's file, a filesystem image, or a source")
                          .needed()},
        .run = [&context, file] { inspect(context, *file); }};
}

void decode(Context& context, const Path& file, const std::optional<Path>& output) {
    const auto unit = context.named_unit();
    if (!unit) {
        throw Error(Failure::usage, "the same bytes mean different things on different displays",
                    "name the display with --model, and --firmware if it is not the usual one");
    }
    const Bytes bytes = read_file(file, 16 * mebibyte);
    const std::string script =
        decode_script(starts_with(bytes, Trace::first_line) ? Trace::sent_bytes(as_text(bytes)) : bytes,
                      CommandSet::of(*unit));
    if (!output) {
        return context.console.result({{"script", script}}, script);
    }
    if (!context.dry_run) {
        write_file(*output, to_bytes(script));
    }
    report_written(context, *output, Json::object(), "a script");
}

Command decode_command(Context& context) {
    auto files = std::make_shared<std::pair<Path, std::optional<Path>>>();
    return {.name = "decode",
            .group = Group::convert,
            .summary = "Turn captured bytes or a stored script into script text",
            .details =
                "It needs --model. `mo convert script` with the same model gives the same bytes again.",
            .example = "mo decode panel.mgs --model GLK240128-25",
            .arguments = {option::path("file", "FILE", files->first,
                                       "Bytes that a host sent, a stored script, or a --trace file")
                              .needed()},
            .options =
                {option::path("output", "OUT", files->second, "Write the text to this file").shortened('o')},
            .run = [&context, files] { decode(context, files->first, files->second); }};
}

void list_models(Context& context) {
    Json models = Json::array();
    std::vector<Names> rows{{"model", "type", "screen", "usual firmware", "evidence"}};
    for (const Model& model : all_models()) {
        const Identity unit = identity_of(model);
        models.emplace_back(json_of(unit))
            .update({{"type", model.type},
                     {"kind", name_of(model.panel)},
                     {"evidence", name_of(model.evidence)}});
        rows.push_back({unit.name(), fmt::format("0x{:02X}", model.type),
                        to_string(model.size) + (unit.graphic() ? " pixels" : " characters"),
                        fmt::format("{} ({})", name_of(unit.dialect), to_string(unit.firmware)),
                        name_of(model.evidence)});
    }
    context.console.result({{"models", models}}, table(rows));
}

} // namespace

Commands look_commands(Context& context) {
    return {preview_command(context),
            inspect_command(context),
            decode_command(context),
            {.name = "models",
             .group = Group::convert,
             .summary = "List the models that mo knows",
             .example = "mo models",
             .run = [&context] { list_models(context); }}};
}

} // namespace mo::app
