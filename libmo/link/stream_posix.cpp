#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/waiting_posix.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

namespace mo {
namespace {

bool is_ready(Handle handle, short event, Duration wait) {
    pollfd watched{descriptor_of(handle), event, 0};
    wait_for({&watched, 1}, wait);
    return watched.revents != 0;
}

bool would_block() {
    return errno == EAGAIN || errno == EINTR;
}

} // namespace

Stream::~Stream() {
    if (is_open()) {
        close(descriptor_of(handle_));
    }
}

std::optional<Bytes> Stream::read(std::size_t most, Duration wait) const {
    if (!is_ready(handle_, POLLIN, wait)) {
        return Bytes{};
    }
    Bytes bytes(std::min<std::size_t>(most, 4096));
    const ssize_t count = ::read(descriptor_of(handle_), bytes.data(), bytes.size());
    if (count == 0 || (count < 0 && !would_block())) {
        return std::nullopt;
    }
    bytes.resize(std::max<ssize_t>(count, 0));
    return bytes;
}

std::optional<std::size_t> Stream::write(ByteView bytes, Duration wait) const {
    if (!is_ready(handle_, POLLOUT, wait)) {
        return 0;
    }
    // On a socket, `write` would raise SIGPIPE once the other end has gone.
    ssize_t count = send(descriptor_of(handle_), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0 && errno == ENOTSOCK) {
        count = ::write(descriptor_of(handle_), bytes.data(), bytes.size());
    }
    if (count < 0 && !would_block()) {
        return std::nullopt;
    }
    return std::max<ssize_t>(count, 0);
}

void wait_for_input(std::span<const Handle> handles, Duration wait) {
    std::vector<pollfd> watched;
    for (const Handle handle : handles) {
        watched.push_back({descriptor_of(handle), POLLIN, 0});
    }
    wait_for(watched, wait);
}

} // namespace mo
