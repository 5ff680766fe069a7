// Limits how many ports are open at once, so that the process does not run out of file descriptors.
#pragma once

#include "libmo/base/system.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>

namespace mo::production {

class PortLimit {
public:
    [[nodiscard]] bool has_queue() {
        const std::scoped_lock lock(mutex_);
        return requested_ > allowed_;
    }

    /// Hold one while a port is open. The constructor waits for a free one, first come first served.
    class Permit {
    public:
        explicit Permit(PortLimit& limit) : limit_(limit) {
            std::unique_lock lock(limit.mutex_);
            const std::size_t ticket = limit.requested_++;
            limit.freed_.wait(lock, [&] { return ticket < limit.allowed_; });
        }
        ~Permit() {
            const std::scoped_lock lock(limit_.mutex_);
            ++limit_.allowed_;
            limit_.freed_.notify_all();
        }
        Permit(const Permit&) = delete;
        Permit& operator=(const Permit&) = delete;

    private:
        PortLimit& limit_;
    };

private:
    /// The standard streams, the log, the ledgers and their locks, the trace, and sources being read.
    static constexpr std::size_t shared_files = 24;
    /// A port, its lock file, and briefly a second handle, a folder or a ledger.
    static constexpr std::size_t files_per_port = 5;

    std::mutex mutex_;
    std::condition_variable freed_;
    std::size_t requested_ = 0;
    std::size_t allowed_ =
        (std::max(most_open_files(), shared_files + files_per_port) - shared_files) / files_per_port;
};

} // namespace mo::production
