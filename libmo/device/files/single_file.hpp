// Stores, removes or moves one file. Each fails if the directory shows that it had no effect.
#pragma once

#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/writer.hpp"

namespace mo::device {

struct UploadReport {
    bool written = false; ///< or, in a dry run, would be
    bool replaced = false;
    bool verified = false; ///< read back and compared
    Protocol protocol = Protocol::echo;
};

/// The id and the free space are checked before the first byte. FileBatch says what a failure leaves.
UploadReport upload(Writer& writer, const StoredFile& file, const UploadOptions& options = {});
/// The same checks, and what `upload` would do.
UploadReport plan_upload(Directory& directory, const StoredFile& file, const UploadOptions& options);

/// See `Display::announce`.
void announce_upload(Display& display, const StoredFile& file);

void delete_file(Writer& writer, FileId id);

/// Fails for whatever `change_file_id` would before it sends the command.
void check_move(Directory& directory, FileId from, FileId to);
void change_file_id(Writer& writer, FileId from, FileId to);

} // namespace mo::device
