#include "apps/mo/production/testing/operator.hpp"

#include "libmo/base/interrupt.hpp"

namespace mo {

Operator::Turn::Turn(Operator& person, Instant since, const std::function<void()>& meanwhile)
    : person_(person) {
    std::unique_lock lock(person.mutex_);
    const auto place = person.waiting_.insert(since);
    while (!person.freed_.wait_for(lock, 100ms,
                                   [&] { return !person.is_busy_ && place == person.waiting_.begin(); })) {
        lock.unlock();
        try {
            throw_if_interrupted();
            meanwhile();
        } catch (...) {
            lock.lock();
            person.waiting_.erase(place);
            throw;
        }
        lock.lock();
    }
    person.waiting_.erase(place);
    person.is_busy_ = true;
}

Operator::Turn::~Turn() {
    person_.prompt("");
    const std::scoped_lock lock(person_.mutex_);
    person_.is_busy_ = false;
    person_.freed_.notify_all();
}

} // namespace mo
