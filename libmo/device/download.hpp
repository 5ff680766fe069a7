// Reading a unit's files.
#pragma once

#include "libmo/device/directory.hpp"

namespace mo {

/// A checked copy: by CRC, or by two reads that agree. A copy equal to `expected` needs no second read.
Bytes read_file(Display& display, FileId id, const std::vector<FileEntry>& directory, ByteView expected = {});
std::vector<StoredFile> read_all_files(Display& display);
/// The whole filesystem, checked likewise.
Bytes read_image(Display& display, ByteView expected = {});

} // namespace mo
