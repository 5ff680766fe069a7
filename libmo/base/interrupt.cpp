#include "libmo/base/interrupt.hpp"

#include "libmo/base/error.hpp"

#include <atomic>

namespace mo {
namespace {

std::atomic<bool> requested{false};
thread_local int shields = 0;

} // namespace

void request_interrupt() {
    requested = true;
}
void clear_interrupt() {
    requested = false;
}
bool interrupt_requested() {
    return requested && shields == 0;
}

void throw_if_interrupted() {
    if (interrupt_requested()) {
        throw Error(Failure::interrupted, "interrupted");
    }
}

InterruptShield::InterruptShield() {
    ++shields;
}
InterruptShield::~InterruptShield() {
    --shields;
}

} // namespace mo
