#include "libmo/link/waiting_posix.hpp"

namespace mo {

// A paced emulator keeps time to well under poll's millisecond.
void wait_for(std::span<pollfd> watched, Duration wait) {
    const timespec limit{static_cast<time_t>(wait / 1s), static_cast<long>((wait % 1s).count())};
    ppoll(watched.data(), watched.size(), &limit, nullptr);
}

} // namespace mo
