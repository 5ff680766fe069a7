#include "libmo/device/files.hpp"

#include "libmo/formats/paged_image.hpp"
#include "libmo/protocol/replies.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace mo {
namespace {

using transfer::Download;
using transfer::Outcome;

constexpr int most_reads = 6;
constexpr int most_xmodem_reads = 3;

struct Source {
    std::string name;
    std::optional<Call> by_xmodem;
    Call plainly;
    std::optional<std::size_t> size;
    /// A CRC covers the bytes but not the request, which could have been damaged into that for a file of this
    /// size.
    bool has_twin = false;
};

/// Gives nothing if the unit keeps saying that there is no such thing.
std::optional<Bytes> read_checked(Display& display, const Source& source, ByteView expected) {
    const transfer::Context context = transfer_context(display, "reading " + source.name);
    std::optional<Bytes> previous;
    int refusals = 0;
    display.sync();
    for (int attempt = 0; attempt < most_reads; ++attempt) {
        const bool xmodem = source.by_xmodem && attempt < most_xmodem_reads;
        display.link().discard(0s);
        Download got = xmodem ? download_by_xmodem(context, *source.by_xmodem)
                              : download_plainly(context, source.plainly, source.size);
        if (got.outcome == Outcome::declined && ++refusals == 2) {
            return std::nullopt;
        }
        if (got.outcome != Outcome::done || got.content.size() != source.size.value_or(got.content.size())) {
            display.resynchronise();
            continue;
        }
        const bool checked = xmodem && !source.has_twin && (source.size || got.content.size() % 256 == 0);
        if (checked || got.content == previous ||
            (!expected.empty() && std::ranges::equal(got.content, expected))) {
            // If the last acknowledgement was lost, the unit is still waiting for it.
            if (xmodem && !display.responds(transfer::byte_patience)) {
                display.resynchronise();
            }
            return got.content;
        }
        if (previous) {
            display.resynchronise();
        }
        previous = std::move(got.content);
    }
    throw Error(
        Failure::refused,
        fmt::format("the line is unreliable: {} could not be read in {} tries", source.name, most_reads),
        "check the cable, keep off the keys, or try --no-boost");
}

std::optional<Call> call_if_known(const CommandSet& commands, Op op, std::vector<int> numbers) {
    return commands.has(op) ? std::optional(commands.call(op, std::move(numbers))) : std::nullopt;
}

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

Bytes read_file(Display& display, FileId id, const std::vector<FileEntry>& directory, ByteView expected) {
    const auto entry = std::ranges::find(directory, id, &FileEntry::id);
    if (entry == directory.end()) {
        throw no_such_file(display, id);
    }
    if (entry->size == 0) {
        return {};
    }
    const CommandSet& commands = display.commands();
    const int type = commands.type_code(id.type);

    const Source source{to_string(id),
                        has_xmodem_type(id.type)
                            ? call_if_known(commands, Op::xmodem_download_file, {id.number, type})
                            : std::nullopt,
                        commands.call(Op::download_file, {type, id.number}), entry->size,
                        std::ranges::count(directory, entry->size, &FileEntry::size) > 1};
    display.expect_traffic(entry->size * (source.by_xmodem ? 1 : 2));
    if (auto content = read_checked(display, source, expected)) {
        return *content;
    }
    // Some v5 firmware answers size 0 for files that exist. The image still has them.
    if (display.traits().filesystem == Filesystem::paged) {
        for (const StoredFile& file : PagedImage(read_image(display)).files()) {
            if (file.id == id) {
                return file.content;
            }
        }
    }
    throw Error(Failure::refused, fmt::format("the display lists {} but will not send it", to_string(id)),
                "`mo backup` may still save it");
}

std::vector<StoredFile> read_all_files(Display& display) {
    const std::vector<FileEntry> directory = list_files(display);
    std::size_t total = 0;
    for (const FileEntry& entry : directory) {
        total += entry.size;
    }
    display.expect_traffic(2 * total);
    std::vector<StoredFile> files;
    for (const FileEntry& entry : directory) {
        files.push_back({entry.id, read_file(display, entry.id, directory)});
    }
    return files;
}

Bytes read_image(Display& display, ByteView expected) {
    require_readable_files(display);
    const CommandSet& commands = display.commands();
    const bool size_known = display.traits().filesystem == Filesystem::paged;
    display.expect_traffic(display.traits().image_size);
    auto image = read_checked(display,
                              {"the filesystem", call_if_known(commands, Op::xmodem_download_image, {}),
                               commands.call(Op::download_image),
                               size_known ? std::optional(display.traits().image_size) : std::nullopt},
                              expected);
    if (!image) {
        throw Error(Failure::refused, "the display will not send its filesystem",
                    "`mo export` reads the files one by one");
    }
    return *image;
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

void move_file(Display& display, FileId from, FileId to) {
    const CommandSet& commands = display.commands();
    commands.check_file_id(from);
    commands.check_file_id(to);
    const Call call = commands.call(
        Op::move_file, {commands.type_code(from.type), from.number, commands.type_code(to.type), to.number});
    const std::vector<FileEntry> before = list_files(display);
    if (!holds(before, from)) {
        throw no_such_file(display, from);
    }
    if (holds(before, to)) {
        throw Error(Failure::refused, fmt::format("{} exists already. Nothing was changed.", to_string(to)),
                    "remove it first with `mo rm`");
    }
    send_and_settle(display, call);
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

Aftercare settle_filesystem(Display& display) {
    if (!display.traits().lists_files()) {
        return Aftercare::none;
    }
    if (!display.commands().has(Op::reset) || display.link().medium() == Medium::i2c) {
        return Aftercare::power_cycle;
    }
    restart(display);
    return Aftercare::none;
}

void restart(Display& display) {
    const Call call = display.commands().call(Op::reset);
    // A saved lock comes back with the restart, and could then keep the rate from being restored.
    display.end_boost();
    if (display.link().medium() == Medium::i2c) {
        transfer::send_command(display.link(), call);
        display.link().pause(watchdog_time);
    } else {
        display.ask(call);
    }
}

transfer::Context transfer_context(Display& display, const std::string& task) {
    return {display.link(), display.commands(), [&display, task](std::size_t done, std::size_t total) {
                display.observer().progress(task, done, total);
            }};
}

Error no_such_file(Display& display, FileId id) {
    return {Failure::refused,
            fmt::format("no such file: the {} has no {}", display.unit().name(), to_string(id)),
            "`mo dir` lists its files"};
}

} // namespace mo
