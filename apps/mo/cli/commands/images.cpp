// The filesystem as a whole.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/commands/options.hpp"
#include "apps/mo/cli/commands/results.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "converters/manifest/folder.hpp"
#include "converters/manifest/image_origin.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/files/directory.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/formats/image.hpp"
#include "libmo/operations/erasing.hpp"
#include "libmo/operations/safety_copy.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::cli {
namespace {

void purge_files(Context& context, bool backup) {
    const auto connection = context.open();
    Display& display = connection->display();
    display.commands().require(Op::purge);
    const std::string what =
        fmt::format("every file{} on the {}", display.traits().purge_resets_settings ? " and setting" : "",
                    display.identity().name());
    const bool may_lose_it = display.traits().purge_resets_settings && may_not_carry(display, factory_baud);
    if (may_lose_it) {
        context.console.warning("this puts the display back to 19200 baud, which this port may not follow");
    }
    context.confirm("erase " + what);
    Erased erased;
    try {
        Writer* writer = context.writer(*connection, backup ? traffic_to_read_image(display) : 0);
        erased = writer != nullptr ? erase_all_files(*writer, safety_copy(backup)) : Erased{};
    } catch (const Error& error) {
        if (!may_lose_it || error.failure() != Failure::silent) {
            throw;
        }
        throw Error(Failure::silent,
                    "the display does not answer since the purge. It is probably erased, and at 19200 baud",
                    "set the bridge or the device server to 19200 baud, or use an adapter that carries that");
    }
    const auto [copy, power_cycle] = erased;
    const bool confirmed = connection->directory().can_list();
    connection->close();
    const std::string advice =
        "The display now has no font, so it shows no text. To put one back: mo upload-font builtin --id 1";
    context.report({{"backup", path_json(copy)},
                    {"confirmed", confirmed},
                    {"baud", baud_json(display)},
                    {"power_cycle", power_cycle == PowerCycle::needed},
                    {"hint", advice}},
                   "erase", "erased",
                   what + (context.dry_run ? ""
                                           : (confirmed ? "\n" : "; it cannot confirm that\n") + advice +
                                                 advice_for(power_cycle)));
}

Command purge_command(Context& context) {
    auto backup = std::make_shared<bool>(true);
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

Command backup_command(Context& context) {
    auto file = std::make_shared<Path>();
    return {.name = "backup",
            .group = Group::files,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Save the whole filesystem as an image",
            .details = "It holds no settings, and suits only displays of the same dialect.",
            .example = "mo backup backup.bin",
            .arguments =
                {option::output("file", "OUT.bin", *file, "The file to write").ending_in(".bin").needed()},
            .options = context.boost_options(),
            .run = [&context, file] {
                const auto connection = context.open();
                Display& display = connection->display();
                require_readable_files(display);
                context.boost(*connection).for_reading(traffic_to_read_image(display));
                const Bytes image = read_image(display);
                if (!context.dry_run) {
                    replace_image_file(*file, image, context.console);
                }
                connection->close();
                report_written(context, *file, {{"size", image.size()}}, counted(image.size(), "byte"));
            }};
}

struct RestoreRequest {
    Path file;
    bool backup = true;
    UploadOptions options;
};

void restore(Context& context, const RestoreRequest& request) {
    const Bytes file = read_file(request.file, transfer::largest_download);
    check_upload_options(context, request.options);
    const auto connection = context.open();
    Display& display = connection->display();
    const RestorableImage image(file, display.identity());
    for (const std::string& misfit : image.misfits()) {
        context.console.warning(
            fmt::format("the image is not for a {}: {}", to_string(display.identity()), misfit));
    }
    if (image.had_settings()) {
        context.console.warning("the .ebin also holds settings, but no command is known that writes them");
    }
    // With a copy kept, this can be undone.
    if (!request.backup || !can_read_files(display)) {
        context.confirm(
            fmt::format("replace every file on the {}, without a copy", display.identity().name()));
    }
    Writer* writer = context.writer(*connection, image.bytes().size());
    if (writer == nullptr) {
        check_against_unit(image, display);
    }
    const auto [copy, power_cycle] =
        writer != nullptr ? replace_all_files(*writer, image, request.options, safety_copy(request.backup))
                          : Erased{};
    connection->close();
    const bool verified = request.options.verify && can_read_files(display) && !context.dry_run;
    context.report({{"size", image.bytes().size()},
                    {"backup", path_json(copy)},
                    {"misfits", image.misfits()},
                    {"verified", verified},
                    {"power_cycle", power_cycle == PowerCycle::needed}},
                   "restore", "restored",
                   fmt::format("{}{}{}{}", request.file.string(), verified ? ", verified" : "",
                               image.misfits().empty() ? ""
                                                       : fmt::format("; {} will not work on this display",
                                                                     counted(image.misfits().size(), "file")),
                               advice_for(power_cycle)));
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
            .options = Options{backup_option(request->backup)} + upload_options(context, request->options),
            .run = [&context, request] { restore(context, *request); }};
}

void unpack(Context& context, const Path& file, const Path& folder) {
    const Bytes image = read_file(file, transfer::largest_download);
    const std::vector<StoredFile> files = files_in_image(image);
    const Dialect dialect = image_kind_of(image) == ImageKind::paged ? Dialect::v5 : Dialect::v8;
    const auto named = context.named_identity();
    const Model* model = named && named->graphic() ? named->model : nullptr;
    export_to(context, folder, files,
              named && !context.firmware.empty() ? Origin{*named} : likely_origin(files, dialect, model),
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
