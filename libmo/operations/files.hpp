// The operations on a display's files, one by one. In a dry run, each does its checks and changes nothing.
#pragma once

#include "libmo/device/files/single_file.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/ports/connection.hpp"

namespace mo {

struct FileListing {
    FileList files;
    std::size_t free = 0;
};
/// An emulator in this process is listed even if its dialect cannot be.
FileListing list_files(Connection& connection);

/// The file must be in the display's packing. One that the display holds already is skipped.
UploadReport upload_file(Connection& connection, const StoredFile& file, const UploadOptions& options);
Bytes download_file(Connection& connection, FileId id);
std::vector<StoredFile> download_all_files(Connection& connection);

/// Each fails if the directory shows that it had no effect.
Erased erase_file(Connection& connection, FileId id, SafetyCopy copy);
void move_file(Connection& connection, FileId from, FileId to);

} // namespace mo
