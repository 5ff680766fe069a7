// How the libraries, which never print, keep the user informed.
#pragma once

#include "libmo/base/time.hpp"

#include <cstddef>
#include <string>
#include <utility>

namespace mo {

/// Receives a job's warnings and progress. This base class ignores everything.
class Observer {
public:
    virtual ~Observer() = default;

    /// Something the user should know, though the job goes on.
    virtual void warning(const std::string& /*message*/) {}
    /// Information that should not wait for the result: what is being waited for, or where a copy is.
    virtual void note(const std::string& /*message*/) {}
    /// A step taken, for `--verbose`.
    virtual void detail(const std::string& /*message*/) {}
    virtual void progress(const std::string& /*task*/, std::size_t /*done*/, std::size_t /*total*/) {}
};

/// Says what is being waited for, once, before the silence has lasted three seconds.
class WaitNotice {
public:
    static constexpr Duration delay = 2500ms;

    WaitNotice(Observer& observer, std::string awaited) : observer_(observer), awaited_(std::move(awaited)) {}

    void update(Duration time) {
        if (time >= delay && !std::exchange(told_, true)) {
            observer_.note("waiting for " + awaited_);
        }
    }

private:
    Observer& observer_;
    std::string awaited_;
    bool told_ = false;
};

inline Observer& no_observer() {
    static Observer nobody;
    return nobody;
}

} // namespace mo
