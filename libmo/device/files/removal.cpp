#include "libmo/device/files/removal.hpp"

#include "libmo/device/files/file_batch.hpp"

#include <fmt/format.h>

namespace mo {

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

} // namespace mo
