// Saying what the bytes of a file mean.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/any_file.hpp"
#include "converters/preview.hpp"
#include "converters/script/decode.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/formats/paged_image.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::cli {
namespace {

void inspect_image(Context& context, const std::vector<StoredFile>& files, const std::string& dialect,
                   std::size_t size) {
    const Listing listing = listing_of(files);
    context.console.result(
        {{"type", "image"}, {"dialect", dialect}, {"size", size}, {"files", listing.value}},
        fmt::format("a filesystem image for {} displays, with {}\n{}", dialect, counted(files.size(), "file"),
                    listing.text));
}

void inspect(Context& context, const Path& path) {
    Source source = converters::source_at(path);
    const bool named_as_image = source.extension() == ".bin" || source.extension() == ".ebin";
    if (is_emulator_image(source.head())) {
        return inspect_image(context, decode_emulator_image(source.bytes()), "emulated v8",
                             source.bytes().size());
    }
    if (PagedImage::has_image_size(source.head()) &&
        (named_as_image || source.head().last(PagedImage::size)[0] == 1)) {
        return inspect_image(context, PagedImage(source.bytes()).files(), "v5", source.bytes().size());
    }
    const converters::Loaded loaded =
        converters::load_any(source, {}, context.named_identity(), context.console);
    const std::size_t size = loaded.packing ? loaded.size : encode_asset(loaded.asset, Packing::rows).size();
    Json value = json_of(loaded.kind, loaded.asset);
    value.update({{"packing", loaded.packing ? Json(name_of(*loaded.packing)) : Json()},
                  {"size", size},
                  {"displays", Json::array()}});
    std::map<std::string, Names> screens;
    for (const Model& model : all_models()) {
        if (const Identity identity = identity_of(model); can_take(identity, loaded)) {
            value["displays"].push_back(identity.name());
            Names& sizes = screens[name_of(identity.dialect)];
            if (std::ranges::count(sizes, to_string(model.size)) == 0) {
                sizes.push_back(to_string(model.size));
            }
        }
    }
    std::vector<Names> rows{{"content", converters::summary_of(loaded.asset)},
                            {"packing", loaded.packing
                                            ? name_of(*loaded.packing)
                                            : "none: this is a source, shown as converted with no options"},
                            {"size", counted(size, "byte")}};
    for (const auto& [dialect, sizes] : screens) {
        rows.push_back(
            {rows.size() == 3 ? "displays" : "", fmt::format("{} displays of {}", dialect, join(sizes))});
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
        .uses = Uses::named_display,
        .summary = "Say what a file is, and which displays can take it",
        .details = "Either packing suits every display, since an upload repacks it. With --json, the models "
                   "are listed by name, at their usual firmware.",
        .example = "mo inspect sans16.mgf",
        .arguments = {option::path("file", "FILE", *file, "A display's file, a filesystem image, or a source")
                          .needed()},
        .run = [&context, file] { inspect(context, *file); }};
}

void decode(Context& context, const Path& file, const std::optional<Path>& output) {
    const auto identity = context.named_identity();
    if (!identity) {
        throw Error(Failure::usage, "the same bytes mean different things on different displays",
                    "name the display with --model, and --firmware if it is not the usual one");
    }
    const Bytes bytes = read_file(file, 16 * mebibyte);
    const std::string script =
        script::decode_script(Trace::sent_bytes(bytes).value_or(bytes), CommandSet::of(*identity));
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
            .uses = Uses::named_display | Uses::dry_run,
            .summary = "Turn captured bytes or a stored script into script text",
            .details =
                "It needs --model. `mo convert script` with the same model gives the same bytes again.",
            .example = "mo decode panel.mgs --model GLK240128-25",
            .arguments = {option::path("file", "FILE", files->first,
                                       "Bytes that a host sent, a stored script, or a --trace file")
                              .needed()},
            .options = {option::output("output", "OUT", files->second, "Write the text to this file")
                            .with_extension(".mos")
                            .with_short_name('o')},
            .run = [&context, files] { decode(context, files->first, files->second); }};
}

} // namespace

Commands inspect_commands(Context& context) {
    return {inspect_command(context), decode_command(context)};
}

} // namespace mo::cli
