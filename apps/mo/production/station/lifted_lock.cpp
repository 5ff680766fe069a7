#include "apps/mo/production/station/lifted_lock.hpp"

#include "libmo/protocol/lock.hpp"

#include <algorithm>
#include <utility>

namespace mo {

LiftedLock::LiftedLock(Display& display, const Access& access)
    : display_(display), lock_(access.lock),
      is_owed_(display.was_unlocked() && access.locks_commands() && display.commands().has(Op::lock)) {}

void LiftedLock::lift(const Plan& plan) {
    if (!(is_locked(lock_, Lock::commands) || is_locked(lock_, Lock::display)) ||
        !display_.commands().has(Op::lock)) {
        return;
    }
    const bool has_it = std::ranges::any_of(plan.settings, [](const SettingStep& step) {
        return step.is_done && step.wanted->setting->id == SettingId::lock;
    });
    is_owed_ = is_owed_ || has_it || !is_locked(lock_, Lock::commands);
    if (display_.answers()) {
        display_.send(Op::remember, {0});
    }
    display_.send(Op::lock, {0});
}

void LiftedLock::put_back() {
    if (std::exchange(is_owed_, false)) {
        display_.sync();
        display_.send(Op::lock, {lock_ & display_.traits().lock_bits});
    }
}

} // namespace mo
