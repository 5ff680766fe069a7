#include "libmo/operations/safety_copy.hpp"

#include "libmo/device/files/download.hpp"
#include "libmo/operations/known_maps.hpp"
#include "libmo/state/backups.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

std::optional<Path> keep(Display& display, const std::string& what, const std::function<Path()>& save) {
    if (!can_read_files(display)) {
        display.observer().warning(
            fmt::format("this display cannot send its files, so no copy of {} is kept", what));
        return std::nullopt;
    }
    display.require_answers();
    try {
        Path path = save();
        display.observer().note(fmt::format("saved a copy of {} in {}", what, path.string()));
        return path;
    } catch (const Error& error) {
        throw error.reworded(
            fmt::format("no copy of {} could be saved: {}. Nothing was changed.", what, error.what()),
            "--no-backup goes on without one");
    }
}

} // namespace

std::optional<Path> keep_file(Directory& directory, FileId id) {
    Display& display = directory.display();
    return keep(display, to_string(id), [&] {
        return save_safety_copy(display.identity(), {id, download_file(display, id, directory.files())});
    });
}

std::optional<Path> keep_files(Directory& directory, const FileList& files) {
    Display& display = directory.display();
    return keep(display, files.size() == 1 ? to_string(files[0].id) : counted(files.size(), "file"), [&] {
        ReadyFolder folder = exported_folder(read_files(directory, files), {display.identity()},
                                             "mo provision --prune", known_map, display.observer());
        folder.files[manifest_in({}).string()] = folder.manifest;
        return save_safety_folder(display.identity().name() + "-pruned", folder.files);
    });
}

std::optional<Path> keep_image(Display& display, const std::optional<Bytes>& image) {
    return keep(display, "its files",
                [&] { return save_safety_image(display.identity(), image ? *image : read_image(display)); });
}

void replace_image_file(const Path& path, ByteView image, Observer& observer) {
    std::error_code absent;
    if (!is_stdio(path) && !is_stream(path) && std::filesystem::is_regular_file(path, absent) &&
        !std::filesystem::is_empty(path, absent)) {
        try {
            if (!file_holds(path, image)) {
                const Path name = path.filename();
                const Path copy =
                    save_safety_folder("replaced", {{name.string(), read_own_file(path)}}) / name;
                observer.note(
                    fmt::format("saved a copy of what {} held in {}", path.string(), copy.string()));
            }
        } catch (const Error& error) {
            observer.warning(fmt::format("no copy of what {} held is kept: {}", path.string(), error.what()));
        }
    }
    write_file(path, image, Durability::synced);
}

std::optional<Path> update_folder(const FolderUpdate& update, Observer& observer) {
    std::optional<Path> copy;
    if (const auto files = update.worth_saving(); !files.empty()) {
        copy = save_safety_folder("replaced", files);
        observer.note("saved a copy of what the folder held in " + copy->string());
    }
    update.write();
    return copy;
}

} // namespace mo
