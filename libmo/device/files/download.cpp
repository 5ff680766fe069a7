#include "libmo/device/files/download.hpp"

#include "libmo/base/sha256.hpp"
#include "libmo/formats/paged_image.hpp"
#include "libmo/state/fonts.hpp"
#include "libmo/transfer/plain.hpp"
#include "libmo/transfer/xmodem.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::device {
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

Download read_once(Display& display, const Readable& source, bool by_xmodem) {
    const transfer::Context context = display.transfer_context("reading " + source.name);
    display.sync();
    display.link().discard();
    return by_xmodem && source.by_xmodem ? download_by_xmodem(context, *source.by_xmodem)
                                         : download_plainly(context, source.plainly, source.size);
}

/// Gives nothing if the display keeps saying that there is no such thing.
std::optional<Bytes> read_checked(Display& display, const Readable& source, ByteView expected) {
    std::optional<Bytes> previous;
    int refusals = 0;
    for (int attempt = 0; attempt < most_reads; ++attempt) {
        const bool xmodem =
            source.by_xmodem && attempt < most_xmodem_reads && !is_too_slow_for_xmodem(display);
        Download got = read_once(display, source, xmodem);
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
            if (xmodem) {
                display.doubt_sync();
            }
            return got.content;
        }
        if (previous) {
            display.resynchronise();
        }
        previous = std::move(got.content);
    }
    throw Error(
        reason::unreliable_line,
        fmt::format("the line is unreliable: {} could not be read in {} tries", source.name, most_reads),
        advice_for_line(display.link()));
}

std::optional<Call> call_if_known(const CommandSet& commands, Op op, std::vector<int> numbers) {
    return commands.has(op) ? std::optional(commands.call(op, std::move(numbers))) : std::nullopt;
}

Readable readable(const CommandSet& commands, FileEntry file, const FileList& files) {
    const int type = commands.type_code(file.id.type);
    return {to_string(file.id),
            has_xmodem_type(file.id.type)
                ? call_if_known(commands, Op::xmodem_download_file, {file.id.number, type})
                : std::nullopt,
            commands.call(Op::download_file, {type, file.id.number}), file.size,
            std::ranges::count(files, file.size, &FileEntry::size) > 1};
}

std::string directory_stamp(Directory& directory) {
    return short_digest(to_bytes(state::font_epoch() + to_string(directory.display().identity()) +
                                 directory.digest_without({})));
}

} // namespace

Bytes read_stored_file(Display& display, FileId id, const FileList& files, ByteView expected) {
    const FileEntry* entry = find_file(files, id);
    if (entry == nullptr) {
        throw no_such_file(display, id);
    }
    if (entry->size == 0) {
        return {};
    }
    const Readable source = readable(display.commands(), *entry, files);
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

std::vector<StoredFile> read_files(Directory& directory, const FileList& wanted) {
    std::vector<StoredFile> files;
    for (const FileEntry& entry : wanted) {
        files.push_back({entry.id, read_stored_file(directory.display(), entry.id, directory.files())});
    }
    return files;
}

bool reads_back(Display& display, const StoredFile& file) {
    const Readable source = readable(display.commands(), {file.id, file.content.size()}, {});
    const Download got = read_once(display, source, !is_too_slow_for_xmodem(display));
    if (got.outcome == Outcome::line_error || got.outcome == Outcome::ignored) {
        display.resynchronise();
    } else if (source.by_xmodem || got.content != file.content) {
        display.doubt_sync();
    }
    return got.outcome == Outcome::done && got.content == file.content;
}

std::size_t traffic_to_read(Directory& directory, const FileList& wanted) {
    std::size_t bytes = 0;
    for (const FileEntry& entry : wanted) {
        const Readable source = readable(directory.display().commands(), entry, directory.files());
        bytes += entry.size * (source.by_xmodem && !source.has_twin ? 1 : 2);
    }
    return bytes;
}

std::size_t traffic_to_read_image(const Display& display) {
    return display.traits().image_size * (display.commands().has(Op::xmodem_download_image) ? 1 : 2);
}

Bytes read_image(Display& display, ByteView expected) {
    require_readable_files(display);
    const CommandSet& commands = display.commands();
    const bool size_known = display.traits().filesystem == Filesystem::paged;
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

std::optional<Bytes> stored_font(Directory& directory, int font) {
    const FileId id{FileType::font, font};
    Display& display = directory.display();
    if (!can_read_files(display) || !display.answers()) {
        return font_last_sent(display, font);
    }
    if (directory.find(id) == nullptr) {
        return std::nullopt;
    }
    if (auto cached = font_last_sent(display, font);
        cached && display.cache().fonts.at(font).stamp == directory_stamp(directory)) {
        return cached;
    }
    const StoredFile file{id, read_stored_file(display, id, directory.files())};
    record_stored_font(directory, file);
    return file.content;
}

std::optional<Bytes> font_last_sent(Display& display, int font) {
    const auto& fonts = display.cache().fonts;
    return fonts.contains(font) ? state::cached_font(fonts.at(font).digest) : std::nullopt;
}

void record_stored_font(Directory& directory, const StoredFile& font) {
    Display& display = directory.display();
    const state::CachedFont entry{state::cache_font(font.content, display.observer()),
                                  can_read_files(display) ? directory_stamp(directory) : ""};
    display.cache().fonts[font.id.number] = entry;
}

} // namespace mo::device
