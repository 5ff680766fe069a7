#include "libmo/device/files/single_file.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"

#include <fmt/format.h>

namespace mo::device {
namespace {

Error no_room(const Display& display, const StoredFile& file, std::size_t free) {
    return {reason::no_room,
            fmt::format("no room: {} needs {}, but the {} has {} free. Nothing was changed.",
                        to_string(file.id), counted(file.content.size(), "byte"), display.identity().name(),
                        grouped(free)),
            file.id.type == FileType::font ? advice::make_room_for_font() : advice::make_room()};
}

void check_uploadable(const Display& display, const StoredFile& file) {
    display.commands().check_file_id(file.id);
    require_uploads(display);
    if (std::cmp_greater(file.content.size(),
                         display.commands().require(upload_op(file.id.type)).params.back().max)) {
        throw no_room(display, file, display.traits().space.capacity);
    }
}

std::optional<Error> lack_of_room(Directory& directory, const FileList& files, const StoredFile& file) {
    const Display& display = directory.display();
    const Space& space = display.traits().space;
    const FileEntry* old = find_file(files, file.id);
    std::size_t taken = file.content.size();
    for (const FileEntry& entry : files) {
        taken += space.taken_by(entry.size);
    }
    // A new file on a half-empty display needs no asking: if the display refuses it after all, nothing is
    // lost.
    if (old != nullptr || taken > space.capacity / 2) {
        const std::size_t room = directory.free() + (old == nullptr ? 0 : space.taken_by(old->size));
        if (file.content.size() > room) {
            return no_room(display, file, room);
        }
    }
    if (old == nullptr && files.size() >= space.slots) {
        return Error(reason::no_room,
                     fmt::format("no room: the {} holds its limit of {} files. Nothing was changed.",
                                 display.identity().name(), space.slots),
                     advice::remove_a_file());
    }
    return std::nullopt;
}

/// Whether a write is certain, by as few bytes as can tell. The checked reads can then use the raised baud
/// rate.
bool is_surely_needed(Directory& directory, const StoredFile& file, const UploadOptions& options) {
    const Traits& traits = directory.display().traits();
    if (!can_read_files(directory.display())) {
        return true;
    }
    const std::size_t size = file.content.size();
    // Such a directory is long even when it is empty, but a file that is larger than all there is cannot be
    // in it.
    if (traits.filesystem == Filesystem::paged && size <= directory.free() &&
        (options.force || size + directory.free() > traits.space.capacity)) {
        return true;
    }
    const FileList& files = directory.unchecked_files();
    const FileEntry* old = find_file(files, file.id);
    return (options.force || old == nullptr || old->size != size) && !lack_of_room(directory, files, file);
}

struct Lookup {
    UploadReport report;
    std::optional<Bytes> old; ///< if it had to be read
};

Lookup look_up_file(Directory& directory, const StoredFile& file, const UploadOptions& options) {
    Display& display = directory.display();
    Lookup found{
        {.written = true,
         .protocol = write_job_for(display, file, options).by_xmodem ? Protocol::xmodem : Protocol::echo}};
    if (!can_read_files(display)) {
        return found;
    }
    if (const auto refusal = lack_of_room(directory, directory.files(), file)) {
        throw Error(*refusal);
    }
    const FileEntry* old = directory.find(file.id);
    found.report.replaced = old != nullptr;
    if (old != nullptr && old->size == file.content.size() && !options.force) {
        found.old = read_stored_file(display, file.id, directory.files(), file.content);
        found.report.verified = found.old == file.content;
        found.report.written = !found.report.verified;
    }
    return found;
}

} // namespace

UploadReport upload(Writer& writer, const StoredFile& file, const UploadOptions& options) {
    Display& display = writer.display();
    check_uploadable(display, file);
    const std::size_t traffic = traffic_to_store(display, file, options);
    if (is_surely_needed(writer.directory(), file, options)) {
        writer.begin(traffic);
    }
    auto [report, old] = look_up_file(writer.directory(), file, options);
    if (!report.written) {
        if (file.id.type == FileType::font) {
            record_stored_font(writer.directory(), file);
        }
        return report;
    }
    writer.begin(traffic);
    FileBatch batch(writer, options, {file.id});
    report.protocol = batch.store(file, std::move(old));
    batch.finish();
    report.verified = can_read_files(display) && options.verify;
    return report;
}

UploadReport plan_upload(Directory& directory, const StoredFile& file, const UploadOptions& options) {
    check_uploadable(directory.display(), file);
    return look_up_file(directory, file, options).report;
}

void announce_upload(Display& display, const StoredFile& file) {
    display.announce({&display.commands().require(upload_op(file.id.type))});
}

void delete_file(Writer& writer, FileId id) {
    Directory& directory = writer.directory();
    directory.require(id);
    FileBatch batch(writer, {}, {id});
    batch.remove(id);
    batch.finish();
    if (can_read_files(directory.display()) && directory.find(id) != nullptr) {
        throw had_no_effect(to_string(id) + " is still there");
    }
}

void check_move(Directory& directory, FileId from, FileId to) {
    const CommandSet& commands = directory.display().commands();
    commands.check_file_id(from);
    commands.check_file_id(to);
    commands.require(Op::move_file);
    if (directory.find(from) == nullptr) {
        throw no_such_file(directory.display(), from);
    }
    if (directory.find(to) != nullptr) {
        throw Error(reason::file_exists,
                    fmt::format("{} exists already. Nothing was changed.", to_string(to)),
                    "remove it first with `mo rm`");
    }
}

void change_file_id(Writer& writer, FileId from, FileId to) {
    Directory& directory = writer.directory();
    check_move(directory, from, to);
    const std::string others = directory.digest_without({from, to});
    const CommandSet& commands = writer.display().commands();
    send_and_wait(writer, commands.call(Op::move_file, {commands.type_code(from.type), from.number,
                                                        commands.type_code(to.type), to.number}));
    if (directory.digest_without({from, to}) != others) {
        throw Error(reason::other_file_damaged,
                    "a line error in the command has moved another file, or to another id",
                    "`mo dir` shows where the files are, and `mo mv` moves them");
    }
    if (directory.find(to) == nullptr) {
        throw had_no_effect(to_string(from) + " has not moved");
    }
}

} // namespace mo::device
