// A manifest's lock is off while a station works on a display's screen, and is put on again when the display
// leaves.
#pragma once

#include "libmo/device/probe/arrival.hpp"
#include "libmo/operations/provision/plan.hpp"

namespace mo {

class LiftedLock {
public:
    /// It may be off already, if that was the only way to find the display.
    LiftedLock(Display& display, const Access& access);

    /// `plan` tells whether the display has the lock. Only one that has gets it again, so that a display that
    /// has failed can be worked on.
    void lift(const Plan& plan);
    /// Says that the display has been given the manifest's lock afresh.
    void forget() { is_owed_ = false; }
    [[nodiscard]] bool is_owed() const { return is_owed_; }
    void put_back();

private:
    Display& display_;
    int lock_;
    bool is_owed_;
};

} // namespace mo
