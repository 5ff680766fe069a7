// An exclusive lock on a file, between processes and between threads.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/system.hpp"

namespace mo {

/// Locks a file that is replaced whole, by locking `<file>.lock` beside it.
class FileLock {
public:
    static constexpr std::string_view extension = ".lock";
    static Path file_for(const Path& guarded) { return follow_links(guarded) += extension; }

    /// Waits up to `timeout` for the holder, then fails with Failure::port, since the file stands for a
    /// display.
    FileLock(const Path& guarded, Duration timeout, Observer& observer = no_observer());

private:
    OpenFile file_;
};

} // namespace mo
