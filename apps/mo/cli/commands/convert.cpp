// `mo convert`, for each kind.
#include "converters/convert.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/file_names.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/output.hpp"
#include "converters/preview.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

struct ConvertRequest {
    converters::Recipe recipe;
    Path output;
    std::optional<Packing> packing;
    converters::OutputFormat format = converters::OutputFormat::device;
};

// The bytes are still of use, for a microcontroller to send.
void warn_of_script_that_cannot_be_stored(Context& context, const ConvertRequest& request,
                                          const Identity& identity) {
    if (request.format == converters::OutputFormat::device &&
        !traits_of(identity).type_codes.contains(FileType::script) &&
        lower_case(request.output.extension().string()) == extension_of(assets::Kind::script)) {
        context.console.warning(fmt::format("despite its name, {} is no stored script: the {} stores none. "
                                            "It holds the bytes for a host to send; name "
                                            "it .bin, or give a --model and --firmware of 8.3 or later",
                                            request.output.string(), to_string(identity)));
    }
}

void convert_to_file(Context& context, ConvertRequest& request) {
    const auto identity = context.named_identity();
    const assets::Kind kind = request.recipe.kind;
    request.recipe.text.rom = context.rom;
    if (!identity) {
        context.warn_if_typed({"rom"}, "without the --model of a character display");
    }
    if (request.format != converters::OutputFormat::device && request.format != converters::OutputFormat::c) {
        context.warn_if_typed({"packing"}, "with --format " + name_of(request.format));
    }
    if (identity && kind == assets::Kind::script) {
        warn_of_script_that_cannot_be_stored(context, request, *identity);
    }
    if (const auto type = file_type_of(kind); identity && type && kind != assets::Kind::script) {
        CommandSet::of(*identity).type_code(*type);
    }
    const converters::Converted converted = convert(request.recipe, identity, context.console);
    const bool packable = kind == assets::Kind::font || kind == assets::Kind::bitmap;
    const Packing packing =
        packable ? request.packing.value_or(identity ? traits_of(*identity).packing : Packing::columns)
                 : Packing::rows;
    const std::size_t size = encode_asset(converted.asset, packing).size();
    // A display's own file may be converted in place, as long as it stays one.
    if (converted.from_device_file) {
        const Path& source = request.recipe.sources.front();
        if (request.format == converters::OutputFormat::device) {
            allow_in_place(source, request.output);
        }
        allow_in_place(text::map_beside(source), text::map_beside(request.output));
    }
    claim_output(request.output);
    if (kind == assets::Kind::font && !is_stdio(request.output) && !is_stream(request.output)) {
        claim_output(text::map_beside(request.output));
    }
    std::optional<Path> map;
    if (!context.dry_run) {
        write_asset(converted.asset, request.format, packing, request.output);
        if (can_have_map(kind, request.format, request.output)) {
            map = converters::write_map_beside(request.output, converted.map);
        }
    }

    Json value = json_of(kind, converted.asset);
    value.update({{"packing", name_of(packing)}, {"size", size}});
    if (kind == assets::Kind::font) {
        value.update(json_of(converted.findings));
        value["map"] = map ? Json(map->string()) : Json();
    }
    if (is_stdio(request.output) && !converted.map.is_plain_ascii()) {
        context.console.warning("the code map is not saved when the font goes to stdout");
    }
    warn_of_misleading_name(context.console, request.output, request.format, kind);
    report_written(context, request.output, value,
                   fmt::format("{}; {}{}{}", summary_of(converted), counted(size, "byte"),
                               packable ? " in " + name_of(packing) : "",
                               map ? "\nwrote " + map->string() + ": its code map" : ""));
}

Command convert_command(Context& context, const KindText& text) {
    auto request = std::make_shared<ConvertRequest>(ConvertRequest{.recipe = {.kind = text.kind}});
    Options options =
        Options{output_option(request->output, "OUT", "The file to write").as(FileUse::output_in_place)} +
        request->recipe.options();
    if (text.kind == assets::Kind::font || text.kind == assets::Kind::bitmap) {
        options.push_back(option::choice<Packing>(
            "packing", request->packing,
            "columns for legacy displays, rows for later ones (default: --model's, or columns)"));
    }
    options.push_back(option::choice<converters::OutputFormat>(
        "format", request->format,
        "The display's own file (default), a C array, an editable font, or a picture"));
    return {.name = "convert " + name_of(text.kind),
            .group = Group::convert,
            .uses = Uses::named_display | Uses::dry_run |
                    (text.kind == assets::Kind::script ? Uses::rom : Uses::nothing),
            .summary = fmt::format("Make {}", text.noun),
            .details = "With --model, it is checked against that display.",
            .example = fmt::format("mo convert {} {} -o out{}", name_of(text.kind), text.sample,
                                   extension_of(text.kind)),
            .arguments = {source_argument(request->recipe, text)},
            .options = options,
            .run = [&context, request] { convert_to_file(context, *request); }};
}

} // namespace

Commands convert_commands(Context& context) {
    Commands commands;
    for (const KindText& text : kind_texts()) {
        commands.push_back(convert_command(context, text));
    }
    return commands;
}

} // namespace mo::cli
