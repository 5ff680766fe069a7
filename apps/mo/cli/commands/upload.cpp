// `mo upload-*`, for each kind.

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/convert.hpp"
#include "converters/preview.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/operations/files.hpp"
#include "libmo/operations/settings.hpp"
#include "libmo/operations/text_style.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

struct UploadRequest {
    converters::Recipe recipe;
    int id = 0;
    device::UploadOptions options;
    CharacterPlace place;
    std::optional<Path> map_file;
};

/// Gives the copy that is of most use to the user: the one asked for, or the one beside the source.
std::optional<Path> save_map(const UploadRequest& request, const StoredFile& font, const text::CodeMap& map,
                             Observer& observer) {
    const std::optional<Path> path = state::cache_code_map(font.content, map, observer);
    if (request.map_file) {
        update_file(*request.map_file, map.to_file());
        return request.map_file;
    }
    const Path beside = text::map_beside(request.recipe.sources.front());
    return !map.is_plain_ascii() && file_holds(beside, map.to_file()) ? beside : path;
}

void convert_and_upload(Context& context, UploadRequest& request, FileType type) {
    // Before the port is opened, so that a mistyped name is reported as such, and at once.
    check_sources_exist(request.recipe);
    const auto connection = context.open();
    device::Display& display = connection->display();
    const FileId id{type, request.id};
    display.commands().check_file_id(id);
    const converters::Converted converted = convert(request.recipe, display.identity(), context.console,
                                                    operations::maps_of_fonts_on(connection->directory()));
    const StoredFile file{id, converted.bytes_for(display.traits().packing)};
    if (request.map_file && !file_holds(*request.map_file, converted.map.to_file())) {
        claim_output(*request.map_file);
    }
    const device::UploadReport outcome = operations::upload_file(*connection, file, request.options);
    if (outcome.written && outcome.protocol == device::Protocol::xmodem) {
        context.warn_if_typed({"window"}, "by XModem; add --protocol echo");
    }
    const auto map = context.dry_run ? std::nullopt : save_map(request, file, converted.map, context.console);
    connection->close();

    Json value = json_of(id);
    value.update({{"size", file.content.size()},
                  {"written", outcome.written && !context.dry_run},
                  {"skipped", !outcome.written},
                  {"replaced", outcome.replaced && outcome.written},
                  {"verified", outcome.verified},
                  {"protocol", name_of(outcome.protocol)}});
    if (type == FileType::font) {
        value.update(json_of(converted.findings));
    }
    if (map) {
        value["map"] = map->string();
    }
    const std::string map_line =
        map ? fmt::format(
                  "\nits characters need its code map: `mo text --font {}` finds it; elsewhere use --map {}",
                  id.number, map->string())
            : "";
    if (!outcome.written) {
        return context.console.report(
            value, fmt::format("skipped {}: the display already holds it (--force writes it anyway){}",
                               to_string(id), map_line));
    }
    const std::string check = outcome.verified         ? ", verified"
                              : context.dry_run        ? ""
                              : request.options.verify ? "; this display cannot read it back"
                                                       : "; not read back";
    context.report(value, outcome.replaced ? "replace" : "store", outcome.replaced ? "replaced" : "stored",
                   fmt::format("{}: {}; {}{}{}", to_string(id), summary_of(converted),
                               counted(file.content.size(), "byte"), check, map_line));
}

void upload_characters(Context& context, UploadRequest& request) {
    check_sources_exist(request.recipe);
    const auto connection = context.open(device::Replies::optional);
    device::Display& display = connection->display();
    display.commands().require(Op::define_char);
    const converters::Converted converted = convert(request.recipe, display.identity(), context.console);
    CharacterSet set = std::get<CharacterSet>(converted.asset);
    request.place.first_id = request.id;
    const bool lifted = operations::define_characters(*connection, set, request.place).lock_lifted;
    connection->close();

    Json value = json_of(assets::Kind::characters, set);
    for (Byte& code : set.layout) {
        code = code == CharacterSet::empty_cell ? code : low_byte(code + request.id);
    }
    std::string rows;
    for (std::size_t at = 0; at < set.layout.size(); at += set.grid.width) {
        rows += "\n  text " + quote(ByteView(set.layout).subspan(at, set.grid.width));
    }
    value.update({{"id", request.id}, {"layout", set.layout}, {"confirmed", false}, {"lock_lifted", lifted}});
    context.report(
        value, "define", "defined",
        fmt::format("{} from id {}, which the display cannot confirm{}. In a script, each row is:{}",
                    counted(set.characters.size(), "character"), request.id,
                    lifted ? fmt::format("; {}", lifted_lock_advice) : "", rows));
}

Command upload_command(Context& context, const KindText& text) {
    auto request = std::make_shared<UploadRequest>(UploadRequest{.recipe = {.kind = text.kind}});
    const std::string name = "upload-" + name_of(text.kind);
    Command command{.name = name,
                    .group = Group::upload,
                    .uses = Uses::display | Uses::dry_run,
                    .summary = fmt::format("Upload {}", text.noun),
                    .example = fmt::format("mo {} {} --id 4", name, text.sample),
                    .arguments = {source_argument(request->recipe, text)}};
    if (const auto type = file_type_of(text.kind)) {
        command.details =
            "A source is converted first. The id and the free space are checked, a file that the display "
            "already holds is skipped, and the result is read back wherever the display allows.";
        command.options =
            Options{option::number("id", "N", request->id, 0, 0xFFFF, "The id to store it under").needed()} +
            request->recipe.options() + upload_options(context, request->options);
        command.options.push_back(
            option::flag("force", request->options.force, "Write it even if the display already holds it"));
        if (type == FileType::font) {
            command.options.push_back(option::output("save-map", "FILE", request->map_file,
                                                     "Save the code map here (default: in the state folder)")
                                          .as(FileUse::output_in_place));
        }
        command.run = [&context, request, type] { convert_and_upload(context, *request, *type); };
    } else {
        command.details = "They last until power-off, unless they are saved with --bank or --startup.";
        command.options =
            Options{option::number("id", "N", request->id, 0, 7, "The first character's code (default 0)")} +
            picture::place_options(request->place) + request->recipe.options();
        command.run = [&context, request] { upload_characters(context, *request); };
    }
    return command;
}

} // namespace

Commands upload_commands(Context& context) {
    Commands commands;
    for (const KindText& text : kind_texts()) {
        commands.push_back(upload_command(context, text));
    }
    return commands;
}

} // namespace mo::cli
