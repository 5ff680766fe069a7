// What files a display has. A full directory takes seconds to read, so it is read once a run.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/formats/file_id.hpp"

#include <set>

namespace mo::device {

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
    explicit Directory(Display& display) : display_(display) {}
    Directory(const Directory&) = delete;
    Directory& operator=(const Directory&) = delete;

    [[nodiscard]] Display& display() const { return display_; }

    /// Checked by two reads that agree. It stays valid until the files change.
    const FileList& files();
    const FileEntry* find(FileId id) { return find_file(files(), id); }
    std::size_t free();
    /// The files from a single, unchecked read, for a choice that does no harm if it is wrong.
    const FileList& unchecked_files();
    /// Fails unless the display can have such a file and, if it can list them, does.
    void require(FileId id);
    /// Asks only for the free space, in the round trip that `Display::sync` takes anyway. False proves
    /// nothing.
    bool is_known_empty();
    [[nodiscard]] std::string digest_without(const std::set<FileId>& left_out);

    /// For when files have changed. If the next read gives what is `expected`, no second is needed.
    void forget(std::optional<FileList> expected = {});

private:
    std::optional<FileList> read_once();

    Display& display_;
    std::optional<FileList> known_;
    std::optional<FileList> unchecked_;
    std::optional<std::size_t> free_;
};

} // namespace mo::device
