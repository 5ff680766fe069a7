#include "libmo/link/poll_posix.hpp"

namespace mo {

void wait_for(std::span<pollfd> watched, Duration wait) {
    poll(watched.data(), static_cast<nfds_t>(watched.size()),
         static_cast<int>(std::chrono::ceil<std::chrono::milliseconds>(wait).count()));
}

} // namespace mo
