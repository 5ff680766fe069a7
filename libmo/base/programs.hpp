// Runs another program, with no shell between.
#pragma once

#include "libmo/base/files.hpp"

#include <chrono>

namespace mo {

enum class Ending { succeeded, failed, not_found, timed_out };

/// The first word is looked for on the PATH. It gets no input, and what it prints goes to the file
/// `messages`. It is killed if it takes too long, or mo is interrupted. Each operating system has its own
/// source file.
Ending run_helper(const std::vector<Path>& command, const Path& messages, std::chrono::seconds timeout);

/// A new folder for such a program's files, which only this user can read. It is removed at the end.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    [[nodiscard]] const Path& path() const { return path_; }
    [[nodiscard]] Path with(const std::string& name, ByteView content) const;

private:
    Path path_;
};

} // namespace mo
