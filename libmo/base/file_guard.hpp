// Keeps a command from writing over what it reads, or writing one file twice, however the names are spelt.
//
// `read_file` and `write_file` report here by themselves, so no command can forget to. A command that has
// several outputs claims them all first, so that a refusal comes before its first write.
#pragma once

#include "libmo/base/files.hpp"

namespace mo {

/// The functions below do nothing unless one of these lives. Threads may share it.
class FileGuard {
public:
    FileGuard();
    ~FileGuard();
    FileGuard(const FileGuard&) = delete;
    FileGuard& operator=(const FileGuard&) = delete;
};

/// Each fails with Failure::usage if the file has been named for a use that clashes with this one.
void register_input(const Path& path);
void claim_output(const Path& path);
/// For what is in use without being read as a source: a port, or a file that mo keeps.
void reserve_file(const Path& path);
void refuse_to_overwrite_input(const Path& path);

bool is_input(const Path& path);

/// Lets `output` replace this one input, if they are the same file, for a conversion in place.
void allow_in_place(const Path& input, const Path& output);

} // namespace mo
