#include "libmo/device/files/directory.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/screen/events.hpp"
#include "libmo/protocol/replies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::device {
namespace {

std::optional<FileList> sorted(std::optional<FileList> files) {
    if (files) {
        std::ranges::sort(*files);
    }
    return files;
}

} // namespace

bool can_read_files(const Display& display) {
    return display.traits().lists_files() && !display.link().traits().longest_reply;
}

void require_readable_files(const Display& display) {
    if (display.traits().filesystem == Filesystem::none) {
        throw Error(Failure::unsupported, fmt::format("the {} has no files", to_string(display.identity())),
                    "a character display stores only custom characters");
    }
    if (!display.traits().lists_files()) {
        throw Error(
            Failure::unsupported,
            fmt::format("a legacy display cannot list or read its files: the {} has no command for it",
                        display.identity().name()),
            "keep what you upload in a manifest; `mo provision` can write it all again");
    }
    display.require_replies(display.traits().image_size, "files");
    display.require_answers();
}

Error no_such_file(const Display& display, FileId id) {
    return {reason::no_such_file,
            fmt::format("no such file: the {} has no {}", display.identity().name(), to_string(id)),
            advice::list_files()};
}

const FileEntry* find_file(const FileList& files, FileId id) {
    const auto found = std::ranges::lower_bound(files, id, {}, &FileEntry::id);
    return found == files.end() || found->id != id ? nullptr : &*found;
}

std::optional<FileList> Directory::read_once() {
    require_readable_files(display_);
    const Call query = display_.commands().call(Op::read_directory);
    return sorted(read_directory(display_.traits(), split_reply(*query.command, display_.ask(query)).tail));
}

const FileList& Directory::files() {
    if (!known_ && unchecked_ && read_once() == unchecked_) {
        known_ = unchecked_;
    }
    if (!known_) {
        require_readable_files(display_);
        known_ = sorted(read_directory(
            display_.traits(), display_.ask_reliably(display_.commands().call(Op::read_directory)).tail));
    }
    if (!known_) {
        throw Error(reason::damaged_directory, "the display's directory is damaged",
                    "save what can be saved with `mo backup`, then run `mo purge`");
    }
    return *known_;
}

const FileList& Directory::unchecked_files() {
    if (!known_) {
        unchecked_ = read_once();
    }
    return !known_ && unchecked_ ? *unchecked_ : files();
}

std::size_t Directory::free() {
    if (!free_) {
        free_ = static_cast<std::uint32_t>(
            display_.ask_reliably(display_.commands().call(Op::read_free_space)).numbers.at(0));
    }
    return *free_;
}

void Directory::require(FileId id) {
    display_.commands().check_file_id(id);
    if (can_read_files(display_) && display_.answers() && find(id) == nullptr) {
        throw no_such_file(display_, id);
    }
}

bool Directory::is_known_empty() {
    if (!can_read_files(display_) || !display_.answers()) {
        return false;
    }
    const Call query = display_.commands().call(Op::read_free_space);
    const std::size_t length = reply_length(query, {});
    if (display_.on_unasked) {
        return little_endian(ask_among_events(display_, query)) == display_.traits().space.capacity;
    }
    Bytes reply;
    display_.send(query);
    display_.on_unasked = [&](Byte byte) { reply.push_back(byte); };
    const bool answered = display_.responds(2s);
    display_.on_unasked = nullptr;
    if (!answered) {
        throw no_answer(display_.link(), " any more");
    }
    // One of its bytes may have passed for the type, and then the rest is still to come.
    display_.link().read(length - std::min(reply.size(), length), usual_reply_timeout);
    return reply.size() == length && little_endian(reply) == display_.traits().space.capacity;
}

std::string Directory::digest_without(const std::set<FileId>& left_out) {
    std::string listing;
    for (const FileEntry& entry : files()) {
        listing += left_out.contains(entry.id) ? "" : fmt::format("{} {}\n", to_string(entry.id), entry.size);
    }
    return short_digest(to_bytes(listing));
}

void Directory::forget(std::optional<FileList> expected) {
    known_.reset();
    free_.reset();
    unchecked_ = std::move(expected);
}

} // namespace mo::device
