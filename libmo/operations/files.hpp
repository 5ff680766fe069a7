// The operations on a display's files, one by one. In a dry run, each does its checks and changes nothing.
#pragma once

#include "libmo/device/files/single_file.hpp"
#include "libmo/operations/safety_copy.hpp"
#include "libmo/ports/connection.hpp"

namespace mo::operations {

struct FileListing {
    device::FileList files;
    std::size_t free = 0;
};
/// An emulator in this process is listed even if its dialect cannot be.
FileListing list_files(ports::Connection& connection);

/// The file must be in the display's packing. One that the display holds already is skipped.
device::UploadReport upload_file(ports::Connection& connection, const StoredFile& file,
                                 const device::UploadOptions& options);
Bytes download_file(ports::Connection& connection, FileId id);
std::vector<StoredFile> download_all_files(ports::Connection& connection);

/// Each fails if the directory shows that it had no effect.
Erased erase_file(ports::Connection& connection, FileId id, SafetyCopy copy);
void move_file(ports::Connection& connection, FileId from, FileId to);

} // namespace mo::operations
