#include "apps/mo/commands/families.hpp"
#include "apps/mo/commands/options.hpp"
#include "apps/mo/commands/results.hpp"
#include "apps/mo/known_maps.hpp"
#include "apps/mo/output/facts.hpp"
#include "converters/manifest/folder.hpp"
#include "converters/output.hpp"
#include "libmo/device/directory.hpp"
#include "libmo/device/download.hpp"
#include "libmo/device/restart.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::app {
namespace {

Options file_arguments(FileId& id) {
    Option type = option::choice<FileType>("type", id.type, join(names_of<FileType>())).needed();
    type.value_name = "TYPE";
    return {type, option::number("id", "ID", id.number, 0, 0xFFFF, "The file's id").needed()};
}

void list(Context& context) {
    Display display = context.open();
    const Directory directory = read_directory(display);
    display.close();
    if (directory.find({FileType::font, 1}) == nullptr) {
        context.console.warning(
            "there is no font 1, so text shows nothing at first; `mo upload-font builtin --id 1` mends that");
    }
    const Listing listing = listing_of(directory.files);
    context.console.result({{"files", listing.value}, {"free", directory.free}},
                           fmt::format("{}{}, {} free", listing.text, counted(directory.files.size(), "file"),
                                       counted(directory.free, "byte")));
}

struct DownloadRequest {
    FileId id;
    Path output;
    std::optional<OutputFormat> format;
};

OutputFormat format_by_name(const Path& path) {
    const std::string ending = lower_case(path.extension().string());
    if (ending == ".png") {
        return OutputFormat::png;
    }
    return ending == ".bdf" ? OutputFormat::bdf : OutputFormat::device;
}

void download(Context& context, const DownloadRequest& request) {
    Display display = context.open();
    require_readable_files(display);
    display.commands().check_file_id(request.id);
    const Bytes content = read_file(display, request.id, list_files(display));
    const Packing packing = display.traits().packing;
    display.close();
    const OutputFormat format = request.format.value_or(format_by_name(request.output));
    if (!context.dry_run && format == OutputFormat::device) {
        write_file(request.output, content);
    } else if (!context.dry_run) {
        write_asset(decode_asset(request.id.type, content, packing), format, packing, request.output);
    }
    if (!context.dry_run && can_have_map(kind_of(request.id.type), format, request.output)) {
        copy_known_map(content, request.output, context.console);
    }
    Json value = json_of(request.id);
    value["size"] = content.size();
    report_written(context, request.output, value,
                   fmt::format("{}, {}", to_string(request.id), counted(content.size(), "byte")));
}

Command download_command(Context& context) {
    auto request = std::make_shared<DownloadRequest>();
    return {.name = "download",
            .group = Group::files,
            .summary = "Copy a file from the display",
            .details = "The copy is checked, by CRC or by reading it twice.",
            .example = "mo download font 1 -o font1.bdf",
            .arguments = file_arguments(request->id),
            .options = {output_option(request->output, "OUT", "The file to write"),
                        option::choice<OutputFormat>(
                            "format", request->format,
                            "Default: png or bdf if OUT ends so, and otherwise the display's own bytes"),
                        context.boost_option()},
            .run = [&context, request] { download(context, *request); }};
}

void remove(Context& context, FileId id) {
    Display display = context.open();
    require_file(display, id);
    if (!context.dry_run) {
        delete_file(display, id);
    }
    const Aftercare aftercare = context.dry_run ? Aftercare::none : settle_filesystem(display);
    const bool confirmed = can_list_files(display);
    display.close();
    Json value = json_of(id);
    value.update({{"confirmed", confirmed}, {"power_cycle", aftercare == Aftercare::power_cycle}});
    context.report(value, "remove", "removed",
                   to_string(id) + (confirmed ? "" : ", if it was there; this display cannot say") +
                       advice_for(aftercare));
}

Command remove_command(Context& context) {
    auto id = std::make_shared<FileId>();
    return {.name = "rm",
            .group = Group::files,
            .summary = "Remove a file",
            .details = "From firmware 8.4 the display is then restarted; earlier ones want a power cycle.",
            .example = "mo rm bitmap 2",
            .arguments = file_arguments(*id),
            .run = [&context, id] { remove(context, *id); }};
}

Command move_command(Context& context) {
    auto ids = std::make_shared<std::pair<FileId, int>>();
    return {
        .name = "mv",
        .group = Group::files,
        .summary = "Give a file another id",
        .example = "mo mv font 3 4",
        .arguments =
            file_arguments(ids->first) +
            Options{
                option::number("new-id", "NEW_ID", ids->second, 0, 0xFFFF, "An id that is free").needed()},
        .run = [&context, ids] {
            const auto [from, to] = *ids;
            Display display = context.open();
            if (context.dry_run) {
                check_move(display, from, {from.type, to});
            } else {
                move_file(display, from, {from.type, to});
            }
            display.close();
            Json value = json_of(from);
            value["new_id"] = to;
            context.report(value, "move", "moved", fmt::format("{} to id {}", to_string(from), to));
        }};
}

void export_files(Context& context, const Path& folder) {
    check_replaceable(folder);
    Display display = context.open();
    const std::vector<StoredFile> files = read_all_files(display);
    display.close();
    export_to(context, folder, files, display.unit(), "mo export");
}

Command export_command(Context& context) {
    auto folder = std::make_shared<Path>();
    return {.name = "export",
            .group = Group::files,
            .summary = "Copy every file to a folder, with a manifest",
            .details = "`mo provision` puts that folder on another display, of any generation.",
            .example = "mo export old-unit",
            .arguments = {option::path("folder", "DIR", *folder, "The folder to write").needed()},
            .options = {context.boost_option()},
            .run = [&context, folder] { export_files(context, *folder); }};
}

} // namespace

Commands file_commands(Context& context) {
    return {{.name = "dir",
             .group = Group::files,
             .summary = "List the files and the free space",
             .details = "A legacy display cannot, except on emu:.",
             .example = "mo dir --json",
             .run = [&context] { list(context); }},
            download_command(context),
            remove_command(context),
            move_command(context),
            export_command(context)};
}

} // namespace mo::app
