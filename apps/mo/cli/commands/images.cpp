// The filesystem as a whole.
#include "libmo/operations/images.hpp"

#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/manifest/folder.hpp"
#include "libmo/formats/image.hpp"
#include "libmo/state/backups.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::cli {
namespace {

void purge_files(Context& context, operations::SafetyCopy wanted_copy) {
    const auto connection = context.open();
    device::Display& display = connection->display();
    const auto [copy, power_cycle] = purge(*connection, wanted_copy);
    const bool confirmed = can_read_files(display);
    connection->close();
    const std::string advice =
        "The display now has no font, so it shows no text. To put one back: mo upload-font builtin --id 1";
    context.report({{"backup", path_json(copy)},
                    {"confirmed", confirmed},
                    {"baud", baud_json(display)},
                    {"power_cycle", power_cycle == device::PowerCycle::needed},
                    {"hint", advice}},
                   "erase", "erased",
                   operations::what_purge_erases(display) +
                       (context.dry_run ? ""
                                        : (confirmed ? "\n" : "; it cannot confirm that\n") + advice +
                                              advice_for(power_cycle)));
}

Command purge_command(Context& context) {
    auto backup = std::make_shared<operations::SafetyCopy>(operations::SafetyCopy::save);
    return {.name = "purge",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run | Uses::yes,
            .summary = "Erase every file",
            .details = "It asks first, and saves a copy where the display can be read. A legacy display also "
                       "loses its settings and its baud rate.",
            .example = "mo purge --yes",
            .options = Options{backup_option(*backup)} + context.boost_options(),
            .run = [&context, backup] { purge_files(context, *backup); }};
}

/// Saves a copy of what the file held. Only a warning says if it could not.
void replace_image_file(const Path& path, ByteView image, Observer& observer) {
    std::error_code absent;
    if (!is_stdio(path) && !is_stream(path) && std::filesystem::is_regular_file(path, absent) &&
        !std::filesystem::is_empty(path, absent)) {
        try {
            if (!file_holds(path, image)) {
                const Path name = path.filename();
                const Path copy =
                    state::save_safety_folder("replaced", {{name.string(), read_own_file(path)}}) / name;
                observer.note(
                    fmt::format("saved a copy of what {} held in {}", path.string(), copy.string()));
            }
        } catch (const Error& error) {
            observer.warning(fmt::format("no copy of what {} held is kept: {}", path.string(), error.what()));
        }
    }
    write_file(path, image, Durability::synced);
}

Command backup_command(Context& context) {
    auto file = std::make_shared<Path>();
    return {
        .name = "backup",
        .group = Group::files,
        .uses = Uses::display | Uses::dry_run,
        .summary = "Save the whole filesystem as an image",
        .details = "It holds no settings, and suits only displays of the same dialect.",
        .example = "mo backup backup.bin",
        .arguments =
            {option::output("file", "OUT.bin", *file, "The file to write").with_extension(".bin").needed()},
        .options = context.boost_options(),
        .run = [&context, file] {
            const auto connection = context.open();
            const Bytes image = operations::back_up(*connection);
            if (!context.dry_run) {
                replace_image_file(*file, image, context.console);
            }
            connection->close();
            report_written(context, *file, {{"size", image.size()}}, counted(image.size(), "byte"));
        }};
}

struct RestoreRequest {
    Path file;
    operations::SafetyCopy copy = operations::SafetyCopy::save;
    device::UploadOptions options;
};

void restore_image(Context& context, const RestoreRequest& request) {
    const Bytes file = read_file(request.file, transfer::largest_download);
    check_upload_options(context, request.options);
    const auto connection = context.open();
    const auto [erased, size, verified, misfits] = restore(*connection, file, request.options, request.copy);
    connection->close();
    context.report({{"size", size},
                    {"backup", path_json(erased.copy)},
                    {"misfits", misfits},
                    {"verified", verified},
                    {"power_cycle", erased.power_cycle == device::PowerCycle::needed}},
                   "restore", "restored",
                   fmt::format("{}{}{}{}", request.file.string(), verified ? ", verified" : "",
                               misfits.empty() ? ""
                                               : fmt::format("; {} will not work on this display",
                                                             counted(misfits.size(), "file")),
                               advice_for(erased.power_cycle)));
}

Command restore_command(Context& context) {
    auto request = std::make_shared<RestoreRequest>();
    return {.name = "restore",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run | Uses::yes,
            .summary = "Replace the whole filesystem with an image",
            .details =
                "The image is checked, and a copy of the present one is saved, before anything is written.",
            .example = "mo restore backup.bin",
            .arguments = {option::path("image", "IMAGE", request->file, "A .bin or an .ebin").needed()},
            .options = Options{backup_option(request->copy)} + upload_options(context, request->options),
            .run = [&context, request] { restore_image(context, *request); }};
}

void unpack(Context& context, const Path& file, const Path& folder) {
    const Bytes image = read_file(file, transfer::largest_download);
    const std::vector<StoredFile> files = files_in_image(image);
    const Dialect dialect = image_kind_of(image) == ImageKind::paged ? Dialect::v5 : Dialect::v8;
    const auto named = context.named_identity();
    const Model* model = named && named->graphic() ? named->model : nullptr;
    export_to(context, folder, files,
              named && !context.firmware.empty() ? assets::Origin{*named}
                                                 : manifest::likely_origin(files, dialect, model),
              "mo unpack");
}

Command unpack_command(Context& context) {
    auto paths = std::make_shared<std::pair<Path, Path>>();
    return {.name = "unpack",
            .group = Group::convert,
            .uses = Uses::named_display | Uses::dry_run,
            .summary = "Take the files out of a filesystem image",
            .details = "It writes a manifest for them too.",
            .example = "mo unpack backup.bin -o files",
            .arguments = {option::path("image", "IMAGE", paths->first,
                                       "A v5 .bin or .ebin, or an emulator's image")
                              .needed()},
            .options = {output_option(paths->second, "DIR", "The folder to write")},
            .run = [&context, paths] { unpack(context, paths->first, paths->second); }};
}

} // namespace

Commands image_commands(Context& context) {
    return {backup_command(context), restore_command(context), purge_command(context),
            unpack_command(context)};
}

} // namespace mo::cli
