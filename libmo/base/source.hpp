// The files that converters read, and how they are found by name or in a folder.
#pragma once

#include "libmo/base/files.hpp"

namespace mo {

/// An input file, read only as far as it is needed: its head tells what it is, and whether it is too large.
class Source {
public:
    explicit Source(Path path);
    /// Bytes from elsewhere, under a name for messages.
    Source(Path name, Bytes bytes);

    [[nodiscard]] const Path& path() const { return path_; }
    [[nodiscard]] std::string extension() const;
    /// All of a small file, or the start of a large one.
    [[nodiscard]] ByteView head() const { return bytes_; }
    [[nodiscard]] bool is_whole() const { return whole_; }
    ByteView bytes();

private:
    Path path_;
    Bytes bytes_;
    bool whole_ = true;
};

/// Orders names as people count: frame2 before frame10.
bool naturally_before(const Path& a, const Path& b);
/// A folder's files in that order, without the hidden ones that systems leave there.
std::vector<Path> files_in(const Path& folder);
/// A path that a text file gives relative to its folder, perhaps written on Windows: with backslashes, or in
/// another letter case than the file's.
Path resolve_path(const Path& folder, std::string written);

} // namespace mo
