// Reads a display's files. Fonts are cached, since text needs them again and again.
#pragma once

#include "libmo/device/files/directory.hpp"

namespace mo::device {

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

/// The cached copy is trusted while the directory is the same and this computer has changed no display's
/// files. Gives nothing if the display lacks it. For a display that cannot send it, `font_last_sent`.
std::optional<Bytes> stored_font(Directory& directory, int font);
/// What this computer last saw under that id on this port. The display is not asked.
std::optional<Bytes> font_last_sent(Display& display, int font);
void record_stored_font(Directory& directory, const StoredFile& font);

} // namespace mo::device
