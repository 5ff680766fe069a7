// The filesystem as a whole.
#include "apps/mo/commands/families.hpp"
#include "apps/mo/commands/options.hpp"
#include "apps/mo/commands/results.hpp"
#include "apps/mo/output/facts.hpp"
#include "converters/manifest/folder.hpp"
#include "libmo/device/directory.hpp"
#include "libmo/device/download.hpp"
#include "libmo/device/restart.hpp"
#include "libmo/device/restore.hpp"
#include "libmo/device/safety_copy.hpp"
#include "libmo/formats/image.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::app {
namespace {

Option backup_option(bool& backup) {
    return option::flag("no-backup", backup, "Do not save a copy of what the display holds first", false);
}

/// The path is printed at once, so that it is known even if what follows fails.
Json keep_copy(Context& context, Display& display, std::optional<Bytes> image) {
    if (context.dry_run) {
        return {};
    }
    if (!can_read_files(display)) {
        context.console.warning("this display cannot send its files, so no copy of them is kept");
        return {};
    }
    try {
        const Path path =
            save_safety_copy(display.unit(), "backup.bin", image ? *image : read_image(display));
        context.console.note("saved a copy of its files in " + path.string());
        return path.string();
    } catch (const Error& error) {
        throw Error(
            error.failure(),
            fmt::format("no copy of its files could be saved: {}. Nothing was changed.", error.what()),
            "--no-backup goes on without one");
    }
}

void purge_files(Context& context, bool backup) {
    Display display = context.open();
    display.commands().require(Op::purge);
    const std::string what =
        fmt::format("every file{} on the {}", display.traits().purge_resets_settings ? " and setting" : "",
                    display.unit().name());
    context.confirm("erase " + what);
    const Json copy = backup ? keep_copy(context, display, {}) : Json();
    if (!context.dry_run) {
        purge(display);
    }
    const Aftercare aftercare = context.dry_run ? Aftercare::none : settle_filesystem(display);
    display.close();
    const std::string advice =
        "The display now has no font, so it shows no text. To put one back: mo upload-font builtin --id 1";
    context.report({{"backup", copy},
                    {"baud", display.resting_rate().value},
                    {"power_cycle", aftercare == Aftercare::power_cycle},
                    {"hint", advice}},
                   "erase", "erased", what + (context.dry_run ? "" : "\n" + advice + advice_for(aftercare)));
}

Command purge_command(Context& context) {
    auto backup = std::make_shared<bool>(true);
    return {.name = "purge",
            .group = Group::files,
            .summary = "Erase every file",
            .details = "It asks first, and saves a copy where the display can be read. A legacy display also "
                       "loses its settings and its rate.",
            .example = "mo purge --yes",
            .options = {backup_option(*backup), context.boost_option()},
            .run = [&context, backup] { purge_files(context, *backup); }};
}

Command backup_command(Context& context) {
    auto file = std::make_shared<Path>();
    return {.name = "backup",
            .group = Group::files,
            .summary = "Save the whole filesystem as an image",
            .details = "It holds no settings, and suits only displays of the same dialect.",
            .example = "mo backup unit.bin",
            .arguments = {option::path("file", "OUT.bin", *file, "The file to write").needed()},
            .options = {context.boost_option()},
            .run = [&context, file] {
                Display display = context.open();
                const Bytes image = read_image(display);
                if (!context.dry_run) {
                    write_file(*file, image, Durability::synced);
                }
                display.close();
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
    Display display = context.open();
    const RestorableImage image(file, display.unit());
    const auto present = image.needs_present_image() ? std::optional(read_image(display)) : std::nullopt;
    if (present) {
        image.check_against(*present);
    }
    // With a copy kept, this can be undone.
    if (!request.backup || !can_read_files(display)) {
        context.confirm(fmt::format("replace every file on the {}, without a copy", display.unit().name()));
    }
    const Json copy = request.backup ? keep_copy(context, display, present) : Json();
    if (image.had_settings()) {
        context.console.warning("the .ebin also holds settings, but no command is known that writes them");
    }
    try {
        if (!context.dry_run) {
            upload_image(display, image.bytes(), request.options);
        }
    } catch (const Error& error) {
        throw Error(error.failure(),
                    fmt::format("{}. The display's files may be incomplete: restore again.", error.what()),
                    error.hint());
    }
    const Aftercare aftercare = context.dry_run ? Aftercare::none : settle_filesystem(display);
    display.close();
    const bool verified = request.options.verify && can_read_files(display) && !context.dry_run;
    context.report(
        {{"size", image.bytes().size()},
         {"backup", copy},
         {"verified", verified},
         {"power_cycle", aftercare == Aftercare::power_cycle}},
        "restore", "restored",
        fmt::format("{}{}{}", request.file.string(), verified ? ", verified" : "", advice_for(aftercare)));
}

Command restore_command(Context& context) {
    auto request = std::make_shared<RestoreRequest>();
    return {.name = "restore",
            .group = Group::files,
            .summary = "Replace the whole filesystem with an image",
            .details =
                "The image is checked, and a copy of the present one is saved, before anything is written.",
            .example = "mo restore unit.bin",
            .arguments = {option::path("image", "IMAGE", request->file, "A .bin or an .ebin").needed()},
            .options = Options{backup_option(request->backup)} + upload_options(context, request->options),
            .run = [&context, request] { restore(context, *request); }};
}

// An image does not say which model it is from, so a model is chosen that can hold its files.
Identity likely_origin(const std::vector<StoredFile>& files, bool paged) {
    const Identity small = identity_of(stand_in_with(Feature::front_panel), "v5");
    const auto fits = [&](const StoredFile& file) {
        return file.id.type != FileType::bitmap || file.content.size() < 2 ||
               Size{file.content[0], file.content[1]}.fits_in(small.model->size);
    };
    return paged && std::ranges::all_of(files, fits)
               ? small
               : identity_of(stand_in_with(Feature::keypad), paged ? "v5" : "v8");
}

void unpack(Context& context, const Path& file, const Path& folder) {
    const Bytes image = read_file(file, transfer::largest_download);
    const std::vector<StoredFile> files = files_in_image(image);
    const bool paged = image_kind_of(image) == ImageKind::paged;
    check_replaceable(folder);
    export_to(context, folder, files, context.named_unit().value_or(likely_origin(files, paged)),
              "mo unpack");
}

Command unpack_command(Context& context) {
    auto paths = std::make_shared<std::pair<Path, Path>>();
    return {.name = "unpack",
            .group = Group::convert,
            .summary = "Take the files out of a filesystem image",
            .details = "It writes a manifest for them too.",
            .example = "mo unpack unit.bin -o files",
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

} // namespace mo::app
