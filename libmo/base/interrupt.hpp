// Ctrl-C and SIGTERM only set a flag. Waits poll it, and unwind with Failure::interrupted.
#pragma once

namespace mo {

/// Safe to call from a signal handler.
void request_interrupt();
void clear_interrupt();
bool interrupt_requested();
void throw_if_interrupted();

/// While one lives, this thread's waits ignore the flag, so that clean-up on the wire can finish.
class InterruptShield {
public:
    InterruptShield();
    ~InterruptShield();
    InterruptShield(const InterruptShield&) = delete;
    InterruptShield& operator=(const InterruptShield&) = delete;
};

} // namespace mo
