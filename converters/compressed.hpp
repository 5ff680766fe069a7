// Compressed input: decompresses gzip, and rejects zip with a clear error.
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo::converters {

/// Throws an input error for a zip archive.
void refuse_archive(ByteView head);

bool is_gzip(ByteView head);
/// Throws an input error if the file is damaged or decompresses to more than 48 MiB.
Bytes gunzip(ByteView file);
/// Decompresses enough to detect the format inside. Never throws.
Bytes gunzip_start(ByteView head);

} // namespace mo::converters
