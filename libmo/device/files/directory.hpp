// What files a unit has. A full directory takes seconds to read, so it is read once a run.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/formats/file_id.hpp"

#include <set>

namespace mo {

/// Whether files can be listed and read back, on this link.
bool can_read_files(const Display& display);
/// Fails with Failure::unsupported, and the reason, if they cannot.
void require_readable_files(const Display& display);
/// Failure::refused for a file that the directory lacks.
Error no_such_file(const Display& display, FileId id);

/// By type and id.
using FileList = std::vector<FileEntry>;
const FileEntry* find_file(const FileList& files, FileId id);

class Directory {
public:
    struct Contents {
        FileList files;
        std::size_t free = 0;
    };
    /// Another way to see the files of a unit that has no command for it.
    using Peek = std::function<Contents()>;

    explicit Directory(Display& display, Peek peek = {}) : display_(display), peek_(std::move(peek)) {}
    Directory(const Directory&) = delete;
    Directory& operator=(const Directory&) = delete;

    [[nodiscard]] Display& display() const { return display_; }
    /// Whether the rest works.
    [[nodiscard]] bool can_list() const;

    /// Checked by two reads that agree. It stays valid until the files change.
    const FileList& files();
    const FileEntry* find(FileId id) { return find_file(files(), id); }
    std::size_t free();
    /// The files as one read gives them, for a choice that does no harm if it is wrong. It saves `files` a
    /// read.
    const FileList& unchecked_files();
    /// Fails unless the unit can have such a file and, if it can list them, does.
    void require(FileId id);
    /// Waits for the unit as `Display::sync` does, and learns in the same round trip whether it has no file
    /// at all. False proves nothing.
    bool is_known_empty();
    [[nodiscard]] std::string digest_without(const std::set<FileId>& left_out);

    /// For when files have changed. If the next read gives what is `expected`, no second is needed.
    void forget(std::optional<FileList> expected = {});

private:
    [[nodiscard]] bool peeks() const { return peek_ && display_.traits().filesystem == Filesystem::hidden; }
    std::optional<FileList> read_once();

    Display& display_;
    Peek peek_;
    std::optional<FileList> known_;
    std::optional<FileList> unchecked_;
    std::optional<std::size_t> free_;
};

} // namespace mo
