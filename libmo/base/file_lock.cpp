#include "libmo/base/file_lock.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <thread>

namespace mo {
namespace {

OpenFile open_lock_of(const Path& guarded) {
    const Path lock = FileLock::file_for(guarded);
    try {
        create_beside(lock, guarded);
        // Another account may have made it. To read it is enough, except on NFS.
        for (const char* mode : {"r+b", "rb"}) {
            if (OpenFile file = open_file(lock, mode)) {
                return file;
            }
        }
        throw write_error(lock, errno);
    } catch (const Error& error) {
        throw Error(Failure::port, error.what(), error.hint());
    }
}

} // namespace

FileLock::FileLock(const Path& guarded, Duration timeout, Observer& observer) : file_(open_lock_of(guarded)) {
    const Instant start = std::chrono::steady_clock::now();
    WaitNotice wait(observer, "another mo to finish with " + guarded.string());
    for (Locking got = try_lock(file_.get()); got != Locking::taken; got = try_lock(file_.get())) {
        if (got == Locking::failed) {
            throw Error(Failure::port,
                        fmt::format("cannot lock {}: {}", guarded.string(), system_message(errno)),
                        "its filesystem has no locks: name a file on a local disk");
        }
        const Duration waited = std::chrono::steady_clock::now() - start;
        if (waited >= timeout) {
            throw Error(Failure::port, fmt::format("{} is in use by another program", guarded.string()),
                        "wait for that program, which is probably another mo, to end; or name another file");
        }
        wait.update(waited);
        throw_if_interrupted();
        std::this_thread::sleep_for(1ms);
    }
}

} // namespace mo
