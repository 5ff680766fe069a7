#include "libmo/base/file_lock.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <thread>

namespace mo {

FileLock::FileLock(const Path& guarded, Duration patience)
    : file_(open_file(Path(guarded) += ".lock", "ab")) {
    if (!file_) {
        throw Error(Failure::port, fmt::format("cannot use {}: {}", guarded.string(), system_message(errno)),
                    "check that its folder exists and is yours to write");
    }
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (!try_lock(file_.get())) {
        if (std::chrono::steady_clock::now() >= deadline) {
            throw Error(Failure::port, fmt::format("{} is in use by another program", guarded.string()),
                        "wait for that program to end, or name another file");
        }
        throw_if_interrupted();
        std::this_thread::sleep_for(1ms);
    }
}

} // namespace mo
