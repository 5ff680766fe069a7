#include "libmo/device/download.hpp"

#include "libmo/formats/paged_image.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

using transfer::Download;
using transfer::Outcome;

constexpr int most_reads = 6;
constexpr int most_xmodem_reads = 3;

struct Readable {
    std::string name;
    std::optional<Call> by_xmodem;
    Call plainly;
    std::optional<std::size_t> size;
    /// A CRC covers the bytes but not the request, which could have been damaged into that for a file of this
    /// size.
    bool has_twin = false;
};

/// Gives nothing if the unit keeps saying that there is no such thing.
std::optional<Bytes> read_checked(Display& display, const Readable& source, ByteView expected) {
    const transfer::Context context = display.transfer_context("reading " + source.name);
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

} // namespace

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

    const Readable source{to_string(id),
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

} // namespace mo
