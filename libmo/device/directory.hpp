// Listing, moving and removing a unit's files.
#pragma once

#include "libmo/device/display.hpp"

namespace mo {

struct Directory {
    std::vector<FileEntry> files; ///< by type and id
    std::size_t free = 0;

    [[nodiscard]] const FileEntry* find(FileId id) const;
};

/// Whether files can be listed and read back, on this link.
bool can_read_files(Display& display);
/// Fails with Failure::unsupported, and the reason, if they cannot.
void require_readable_files(Display& display);

std::size_t read_free_space(Display& display);
std::vector<FileEntry> list_files(Display& display);
/// Whether `read_directory` works.
bool can_list_files(Display& display);
/// An emulator in this process shows its directory even if its dialect has none.
Directory read_directory(Display& display);

/// Fails unless the unit can have such a file and, if it can list them, does.
void require_file(Display& display, FileId id);
/// Fails for whatever `move_file` would before it sends the command.
void check_move(Display& display, FileId from, FileId to);

/// These fail with Failure::refused if the directory shows that they had no effect.
void delete_file(Display& display, FileId id);
void move_file(Display& display, FileId from, FileId to);
void purge(Display& display);

/// Failure::refused for a file that the directory lacks.
Error no_such_file(Display& display, FileId id);

} // namespace mo
