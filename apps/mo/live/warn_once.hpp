// For a job that runs for months: no warning comes twice, and they do not come without end.
#pragma once

#include "libmo/base/observer.hpp"

#include <mutex>
#include <set>

namespace mo {

/// Threads may share it.
class WarnOnce final : public Observer {
public:
    explicit WarnOnce(Observer& observer) : observer_(observer) {}

    void warning(const std::string& message) override { warning_about(message, message); }
    void note(const std::string& message) override {
        if (is_new(message)) {
            observer_.note(message);
        }
    }
    /// For messages that differ though their cause is the same.
    void warning_about(const std::string& cause, const std::string& message) {
        if (is_new(cause)) {
            observer_.warning(message);
        }
    }

private:
    bool is_new(const std::string& cause) {
        constexpr std::size_t most = 50;
        const std::scoped_lock lock(mutex_);
        if (told_.size() > most || !told_.insert(cause).second) {
            return false;
        }
        if (told_.size() > most) {
            observer_.warning("no more warnings about the input are shown");
        }
        return told_.size() <= most;
    }

    Observer& observer_;
    std::mutex mutex_;
    std::set<std::string> told_;
};

} // namespace mo
