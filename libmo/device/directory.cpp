#include "libmo/device/directory.hpp"

#include "libmo/protocol/replies.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

bool holds(const std::vector<FileEntry>& files, FileId id) {
    return std::ranges::count(files, id, &FileEntry::id) > 0;
}

Error had_no_effect(const std::string& what) {
    return {Failure::refused, fmt::format("the display ignored the command: {}", what),
            "its files are probably locked; see `mo unlock`"};
}

// A locked unit prints the parameters as text, and FE among them would swallow the next byte.
void send_and_settle(Display& display, const Call& call) {
    display.send(call);
    if (display.answers() && !display.responds(display.traits().longest_flash_work)) {
        display.resynchronise();
    }
}

} // namespace

const FileEntry* Directory::find(FileId id) const {
    const auto found = std::ranges::find(files, id, &FileEntry::id);
    return found == files.end() ? nullptr : &*found;
}

bool can_read_files(Display& display) {
    return display.traits().lists_files() && display.link().medium() != Medium::i2c;
}

void require_readable_files(Display& display) {
    if (display.traits().filesystem == Filesystem::none) {
        throw Error(Failure::unsupported, fmt::format("the {} has no files", to_string(display.unit())),
                    "a character display stores only custom characters");
    }
    if (!display.traits().lists_files()) {
        throw Error(
            Failure::unsupported,
            fmt::format("a legacy display cannot list or read its files: the {} has no command for it",
                        display.unit().name()),
            "keep what you upload in a manifest; `mo provision` can write it all again");
    }
    display.require_replies(display.traits().image_size, "files");
}

std::size_t read_free_space(Display& display) {
    return static_cast<std::uint32_t>(
        display.ask_reliably(display.commands().call(Op::read_free_space)).numbers.at(0));
}

std::vector<FileEntry> list_files(Display& display) {
    require_readable_files(display);
    auto files = read_directory(display.traits(),
                                display.ask_reliably(display.commands().call(Op::read_directory)).tail);
    if (!files) {
        throw Error(Failure::refused, "the display's directory is damaged",
                    "save what can be saved with `mo backup`, then run `mo purge`");
    }
    std::ranges::sort(*files);
    return *files;
}

bool can_list_files(Display& display) {
    return can_read_files(display) ||
           (display.traits().filesystem == Filesystem::hidden && display.link().look_inside());
}

Directory read_directory(Display& display) {
    if (auto inside =
            display.traits().filesystem == Filesystem::hidden ? display.link().look_inside() : std::nullopt) {
        std::ranges::sort(inside->files);
        return {inside->files, inside->free};
    }
    return {list_files(display), read_free_space(display)};
}

void require_file(Display& display, FileId id) {
    display.commands().check_file_id(id);
    if (can_list_files(display) && read_directory(display).find(id) == nullptr) {
        throw no_such_file(display, id);
    }
}

void delete_file(Display& display, FileId id) {
    display.commands().check_file_id(id);
    const bool listed = can_read_files(display);
    if (listed && !holds(list_files(display), id)) {
        throw no_such_file(display, id);
    }
    send_and_settle(display, display.commands().call(Op::delete_file,
                                                     {display.commands().type_code(id.type), id.number}));
    if (listed && holds(list_files(display), id)) {
        throw had_no_effect(to_string(id) + " is still there");
    }
}

void check_move(Display& display, FileId from, FileId to) {
    display.commands().check_file_id(from);
    display.commands().check_file_id(to);
    display.commands().require(Op::move_file);
    const std::vector<FileEntry> before = list_files(display);
    if (!holds(before, from)) {
        throw no_such_file(display, from);
    }
    if (holds(before, to)) {
        throw Error(Failure::refused, fmt::format("{} exists already. Nothing was changed.", to_string(to)),
                    "remove it first with `mo rm`");
    }
}

void move_file(Display& display, FileId from, FileId to) {
    check_move(display, from, to);
    const CommandSet& commands = display.commands();
    send_and_settle(display, commands.call(Op::move_file, {commands.type_code(from.type), from.number,
                                                           commands.type_code(to.type), to.number}));
    if (!holds(list_files(display), to)) {
        throw had_no_effect(to_string(from) + " has not moved");
    }
}

void purge(Display& display) {
    send_and_settle(display, display.commands().call(Op::purge));
    if (can_read_files(display) && !list_files(display).empty()) {
        throw had_no_effect("its files are still there");
    }
}

Error no_such_file(Display& display, FileId id) {
    return {Failure::refused,
            fmt::format("no such file: the {} has no {}", display.unit().name(), to_string(id)),
            "`mo dir` lists its files"};
}

} // namespace mo
