#pragma once

#include "libmo/device/directory.hpp"
#include "libmo/device/writing.hpp"

namespace mo {

struct UploadReport {
    bool written = false; ///< or, in a dry run, would be
    bool replaced = false;
    bool verified = false; ///< read back and compared
    Protocol protocol = Protocol::echo;
};

/// Stores a file. The id and the free space are checked before the first byte. Line errors are retried a few
/// times. If a replacement fails for good, the old file is put back or saved on the host, and the error says
/// which.
UploadReport upload(Display& display, const StoredFile& file, const UploadOptions& options = {});

} // namespace mo
