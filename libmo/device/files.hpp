// Listing, reading and removing a unit's files.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/transfer/transfer.hpp"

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

/// A checked copy: by CRC, or by two reads that agree. A copy equal to `expected` needs no second read.
Bytes read_file(Display& display, FileId id, const std::vector<FileEntry>& directory, ByteView expected = {});
std::vector<StoredFile> read_all_files(Display& display);
/// The whole filesystem, checked likewise.
Bytes read_image(Display& display, ByteView expected = {});

/// What is left to do after files were erased.
enum class Aftercare { none, power_cycle };

/// These fail with Failure::refused if the directory shows that they had no effect.
void delete_file(Display& display, FileId id);
void move_file(Display& display, FileId from, FileId to);
void purge(Display& display);
/// Restarts the unit if it can be told to, which it wants after a delete, a purge or a new image.
Aftercare settle_filesystem(Display& display);
/// A software reset; the unit is back when this returns.
void restart(Display& display);

/// Reports a transfer's progress to the display's observer under that name.
transfer::Context transfer_context(Display& display, const std::string& task);
/// Failure::refused for a file that the directory lacks.
Error no_such_file(Display& display, FileId id);

} // namespace mo
