#pragma once

#include <cstddef>
#include <string>

namespace mo {

/// Hears what a long job has to say. The libraries never print; this base class ignores everything.
class Observer {
public:
    virtual ~Observer() = default;

    /// Something the user should know, though the job goes on.
    virtual void warning(const std::string& /*message*/) {}
    /// A step taken, for `--verbose`.
    virtual void detail(const std::string& /*message*/) {}
    virtual void progress(const std::string& /*task*/, std::size_t /*done*/, std::size_t /*total*/) {}
};

inline Observer& no_observer() {
    static Observer nobody;
    return nobody;
}

} // namespace mo
