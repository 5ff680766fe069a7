// The commands for a display's files, one by one.
#include "libmo/operations/files.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/file_names.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/manifest/folder.hpp"
#include "converters/output.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::cli {
namespace {

Options file_arguments(FileId& id) {
    Option type = option::choice<FileType>("type", id.type, join(names_of<FileType>())).needed();
    type.value_name = "TYPE";
    return {type, option::number("id", "ID", id.number, 0, 0xFFFF, "The file's id").needed()};
}

void list(Context& context) {
    const auto connection = context.open();
    const auto [files, free] = operations::list_files(*connection);
    connection->close();
    if (device::find_file(files, {FileType::font, 1}) == nullptr) {
        context.console.warning(
            "there is no font 1, so text shows nothing at first; `mo upload-font builtin --id 1` fixes that");
    }
    const Listing listing = listing_of(files);
    context.console.result(
        {{"files", listing.value}, {"free", free}},
        fmt::format("{}{}, {} free", listing.text, counted(files.size(), "file"), counted(free, "byte")));
}

struct DownloadRequest {
    FileId id;
    Path output;
    std::optional<converters::OutputFormat> format;
};

converters::OutputFormat format_by_name(const Path& path) {
    const std::string ending = lower_case(path.extension().string());
    if (ending == ".png") {
        return converters::OutputFormat::png;
    }
    return ending == ".bdf" ? converters::OutputFormat::bdf : converters::OutputFormat::device;
}

// A map that lies there already may be the only copy, so it stays.
void copy_known_map(ByteView font, const Path& copy, Observer& observer) {
    const Path beside = text::map_beside(copy);
    if (const text::CodeMap map = state::cached_code_map(font, observer); !map.is_plain_ascii()) {
        update_file(beside, map.to_file());
    } else if (std::filesystem::exists(beside)) {
        observer.warning(beside.string() + " was there already, and may be another font's code map");
    }
}

void download(Context& context, const DownloadRequest& request) {
    const auto connection = context.open();
    const Bytes content = operations::download_file(*connection, request.id);
    const Packing packing = connection->display().traits().packing;
    connection->close();
    const converters::OutputFormat format = request.format.value_or(format_by_name(request.output));
    if (!context.dry_run && format == converters::OutputFormat::device) {
        write_file(request.output, content);
    } else if (!context.dry_run) {
        write_asset(decode_asset(request.id.type, content, packing), format, packing, request.output);
    }
    if (!context.dry_run && can_have_map(assets::kind_of(request.id.type), format, request.output)) {
        copy_known_map(content, request.output, context.console);
    }
    Json value = json_of(request.id);
    value["size"] = content.size();
    warn_of_misleading_name(context.console, request.output, format, assets::kind_of(request.id.type));
    report_written(context, request.output, value,
                   fmt::format("{}, {}", to_string(request.id), counted(content.size(), "byte")));
}

Command download_command(Context& context) {
    auto request = std::make_shared<DownloadRequest>();
    return {.name = "download",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Copy a file from the display",
            .details = "The copy is checked, by CRC or by reading it twice.",
            .example = "mo download font 1 -o font1.bdf",
            .arguments = file_arguments(request->id),
            .options =
                Options{output_option(request->output, "OUT", "The file to write"),
                        option::choice<converters::OutputFormat>(
                            "format", request->format,
                            "Default: png or bdf if OUT ends so, and otherwise the display's own bytes")} +
                context.boost_options(),
            .run = [&context, request] { download(context, *request); }};
}

struct RemoveRequest {
    FileId id;
    operations::SafetyCopy copy = operations::SafetyCopy::save;
};

void remove(Context& context, const RemoveRequest& request) {
    const auto connection = context.open();
    const auto [copy, power_cycle] = erase_file(*connection, request.id, request.copy);
    const bool confirmed = can_read_files(connection->display());
    connection->close();
    Json value = json_of(request.id);
    value.update({{"confirmed", confirmed},
                  {"backup", path_json(copy)},
                  {"power_cycle", power_cycle == device::PowerCycle::needed}});
    context.report(value, "remove", "removed",
                   to_string(request.id) + (confirmed ? "" : ", if it was there; this display cannot say") +
                       advice_for(power_cycle));
}

Command remove_command(Context& context) {
    auto request = std::make_shared<RemoveRequest>();
    return {.name = "rm",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Remove a file",
            .details = "A copy is saved first, where the display can be read. From firmware 8.4 the display "
                       "is then restarted; earlier ones want a power cycle.",
            .example = "mo rm bitmap 4",
            .arguments = file_arguments(request->id),
            .options = Options{backup_option(request->copy)} + context.boost_options(),
            .run = [&context, request] { remove(context, *request); }};
}

Command move_command(Context& context) {
    auto ids = std::make_shared<std::pair<FileId, int>>();
    return {
        .name = "mv",
        .group = Group::files,
        .uses = Uses::display | Uses::dry_run,
        .summary = "Give a file another id",
        .example = "mo mv font 3 4",
        .arguments =
            file_arguments(ids->first) +
            Options{
                option::number("new-id", "NEW_ID", ids->second, 0, 0xFFFF, "An id that is free").needed()},
        .run = [&context, ids] {
            const auto [from, to] = *ids;
            const auto connection = context.open();
            operations::move_file(*connection, from, {from.type, to});
            connection->close();
            Json value = json_of(from);
            value["new_id"] = to;
            context.report(value, "move", "moved", fmt::format("{} to id {}", to_string(from), to));
        }};
}

void export_files(Context& context, const Path& folder) {
    manifest::check_replaceable(folder);
    const auto connection = context.open();
    const std::vector<StoredFile> files = operations::download_all_files(*connection);
    connection->close();
    export_to(context, folder, files, {connection->display().identity()}, "mo export");
}

Command export_command(Context& context) {
    auto folder = std::make_shared<Path>();
    return {.name = "export",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Copy every file to a folder, with a manifest",
            .details = "`mo provision` puts that folder on another display, of any generation. A copy is "
                       "saved of whatever it replaces in the folder.",
            .example = "mo export old-display",
            .arguments = {option::output("folder", "DIR", *folder, "The folder to write").needed()},
            .options = context.boost_options(),
            .run = [&context, folder] { export_files(context, *folder); }};
}

} // namespace

Commands file_commands(Context& context) {
    return {{.name = "dir",
             .group = Group::files,
             .uses = Uses::display,
             .summary = "List the files and the free space",
             .details = "A legacy display cannot, except on emu:.",
             .example = "mo dir --json",
             .run = [&context] { list(context); }},
            download_command(context),
            remove_command(context),
            move_command(context),
            export_command(context)};
}

} // namespace mo::cli
