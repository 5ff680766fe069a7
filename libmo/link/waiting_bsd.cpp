// Apple's `poll` fails on some terminals and devices, so these systems wait with `select`.
// Without this, macOS refuses descriptors from FD_SETSIZE up, which a station with many ports reaches.
#define _DARWIN_UNLIMITED_SELECT // NOLINT(bugprone-reserved-identifier): the name is Apple's

#include "libmo/link/waiting_posix.hpp"

#include <fcntl.h>
#include <sys/select.h>

#include <algorithm>
#include <cerrno>
#include <vector>

namespace mo {
namespace {

/// An `fd_set` of any length.
class DescriptorSet {
public:
    explicit DescriptorSet(int highest) : parts_((highest / FD_SETSIZE) + 1) {}

    void add(int descriptor) { FD_SET(descriptor % FD_SETSIZE, &parts_[descriptor / FD_SETSIZE]); }
    bool has(int descriptor) {
        return FD_ISSET(descriptor % FD_SETSIZE, &parts_[descriptor / FD_SETSIZE]) != 0;
    }
    fd_set* bits() { return parts_.data(); }

private:
    std::vector<fd_set> parts_;
};

} // namespace

void wait_for(std::span<pollfd> watched, Duration wait) {
    int highest = 0;
    for (const pollfd& one : watched) {
        highest = std::max(highest, one.fd);
    }
    DescriptorSet readable(highest);
    DescriptorSet writable(highest);
    const auto set_of = [&](const pollfd& one) { return one.events == POLLOUT ? &writable : &readable; };
    for (const pollfd& one : watched) {
        if (one.fd >= 0) {
            set_of(one)->add(one.fd);
        }
    }
    const auto time = std::chrono::ceil<std::chrono::microseconds>(std::max(wait, Duration{}));
    timeval limit{static_cast<time_t>(time / 1s), static_cast<suseconds_t>((time % 1s).count())};
    const int ready = select(highest + 1, readable.bits(), writable.bits(), nullptr, &limit);
    const bool one_is_closed = ready < 0 && errno == EBADF;
    for (pollfd& one : watched) {
        one.revents = 0;
        if (one.fd >= 0 && ready > 0 && set_of(one)->has(one.fd)) {
            one.revents = one.events;
        } else if (one.fd >= 0 && one_is_closed && fcntl(one.fd, F_GETFD) < 0) {
            one.revents = POLLNVAL;
        }
    }
}

} // namespace mo
