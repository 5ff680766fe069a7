// minicom, ser2net and their like claim a port with a file /var/lock/LCK..NAME that holds their process id.
// NAME comes from the path that they were given, so one port can be locked under several.
#pragma once

#include "libmo/base/files.hpp"

namespace mo {

/// The port's lock files. `MO_LOCK_DIR` names another folder for them.
class UucpLock {
public:
    /// `device` is `port` with its links resolved.
    UucpLock(const Path& port, const Path& device);
    /// Removes those that `take` wrote.
    ~UucpLock();
    UucpLock(const UucpLock&) = delete;
    UucpLock& operator=(const UucpLock&) = delete;

    [[nodiscard]] bool is_held_by_mo() const;
    [[nodiscard]] bool is_held_by_another_program() const;
    /// Writes those that it may; many systems let only root.
    void take();

private:
    std::vector<Path> files_;
    std::vector<Path> written_;
};

} // namespace mo
