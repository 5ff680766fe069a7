// `mo preview`.
#include "converters/preview.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/terminal.hpp"
#include "converters/any_file.hpp"
#include "converters/convert.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/text/characters.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
namespace {

struct PreviewRequest {
    Path file;
    std::optional<Path> output;
    std::optional<std::string> text;
    std::optional<Size> size;
    text::TextOptions coding;
    int scale = 1;
};

Bitmap screen_after(Context& context, const CompiledScript& script) {
    const Identity identity = context.named_identity().value_or(newest_unit());
    ports::Connection emulated(
        {.port = fmt::format("emu:{},firmware={},state=none", identity.name(), version_text(identity)),
         .hints = {.rom = context.rom}},
        no_observer());
    device::Sender sender(*emulated.writer(), [](const Call&, ByteView) {});
    sender.feed(script.bytes);
    sender.flush();
    return emulated.emulated()->picture();
}

Bitmap preview_of(Context& context, const PreviewRequest& request, const converters::Loaded& loaded) {
    const Asset& asset = loaded.asset;
    const auto* font = std::get_if<Font>(&asset);
    const auto* slice = std::get_if<NineSlice>(&asset);
    if (request.text && font == nullptr) {
        throw Error(Failure::usage, "--text is for fonts, and this is " + converters::summary_of(asset));
    }
    if (request.size && slice == nullptr) {
        throw Error(Failure::usage, "--size is for 9-slices, and this is " + converters::summary_of(asset));
    }
    if (request.text) {
        text::TextOptions coding = request.coding;
        // The map beside a font knows where its character 254 has gone, which its code page does not.
        if (!coding.map_file && std::filesystem::exists(text::map_beside(request.file))) {
            coding.map_file = text::map_beside(request.file);
        }
        if (!loaded.packing && !coding.given() && !is_ascii(*request.text)) {
            return converters::sample_text(*font::open_typeface(request.file, std::nullopt, no_observer()),
                                           *request.text, context.console);
        }
        return converters::sample_text(*font, coding.load(context.console), *request.text, context.console);
    }
    if (request.size) {
        return slice->stretched(*request.size);
    }
    if (const auto* script = std::get_if<CompiledScript>(&asset)) {
        return screen_after(context, *script);
    }
    return converters::picture_for(
        asset, request.output ? converters::usual_sheet_width
                              : (terminal_size().value_or(Size{122, 0}).width - 2) / request.scale);
}

void preview(Context& context, PreviewRequest& request) {
    request.coding.rom = context.rom;
    Source source = converters::source_at(request.file);
    const converters::Loaded loaded =
        converters::load_any(source, request.coding, context.named_identity(), context.console);
    if (loaded.kind != assets::Kind::script || context.model == nullptr) {
        context.warn_if_typed({"rom"}, "except on a script, with the --model of a character display");
    }
    const bool is_converted_from_text =
        !loaded.packing && (loaded.kind == assets::Kind::font || loaded.kind == assets::Kind::script);
    if (!request.text && !is_converted_from_text) {
        context.warn_if_typed({"codepage", "map"}, "where there is no text");
    }
    present(context, preview_of(context, request, loaded), request.output, request.scale, Json::object(),
            [&](const Bitmap& shown) { context.console.print(draw_picture(shown)); });
}

Command preview_command(Context& context) {
    auto request = std::make_shared<PreviewRequest>();
    const Options options{
        option::text("text", "TEXT", request->text, "For a font: draw this, not the glyph sheet"),
        option::parsed("size", "WxH", "For a 9-slice: stretch it to this size",
                       [request](std::string_view size) { request->size = parse_size(size); }),
        option::output("output", "OUT.png", request->output, "Save a PNG instead of drawing in the terminal")
            .with_extension(".png")
            .with_short_name('o'),
        scale_option(request->scale)};
    return {.name = "preview",
            .group = Group::convert,
            .uses = Uses::named_display | Uses::rom | Uses::dry_run,
            .summary = "Draw a font, bitmap, 9-slice, animation or script",
            .details = "A converted file is drawn from its bytes, and a source as `convert` would make it "
                       "with no options. A script is run on a new emulated display.",
            .example = "mo preview sans16.mgf --text \"Hello\" -o hello.png --scale 3",
            .arguments = {option::path("file", "FILE", request->file, "What to draw").needed()},
            .options = options + converters::coding_options(request->coding),
            .run = [&context, request] { preview(context, *request); }};
}

} // namespace

Commands preview_commands(Context& context) {
    return {preview_command(context)};
}

} // namespace mo::cli
