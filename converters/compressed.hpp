// Files that come compressed: gzip is unpacked, and an archive is named.
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

/// An input error if it is a zip archive.
void refuse_archive(ByteView head);

bool is_gzip(ByteView head);
/// A file that is damaged, or unpacks to more than 48 MiB, is an input error.
Bytes gunzip(ByteView file);
/// Enough to tell what it holds. It does not fail.
Bytes gunzip_start(ByteView head);

} // namespace mo
