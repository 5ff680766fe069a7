// Reading a display's files.
#pragma once

#include "libmo/device/files/directory.hpp"

namespace mo {

/// A checked copy: by CRC, or by two reads that agree. A copy equal to `expected` needs no second read.
Bytes read_stored_file(Display& display, FileId id, const FileList& files, ByteView expected = {});
std::vector<StoredFile> read_files(Directory& directory, const FileList& wanted);
/// The whole filesystem, checked likewise.
Bytes read_image(Display& display, ByteView expected = {});

/// Whether one read, made without looking at the directory, gives just this content. False proves nothing.
bool reads_back(Display& display, const StoredFile& file);

/// How many bytes cross the line to read these of the display's files.
std::size_t traffic_to_read(Directory& directory, const FileList& wanted);
std::size_t traffic_to_read_image(const Display& display);

} // namespace mo
