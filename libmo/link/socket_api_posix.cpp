#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/socket_api.hpp"
#include "libmo/link/waiting_posix.hpp"

#include <fcntl.h>

#include <cerrno>

namespace mo::socket_api {

void start() {}

Stream adopt(Native socket) {
    if (socket >= 0) {
        fcntl(socket, F_SETFL, O_NONBLOCK);
    }
    return stream_from(socket);
}

std::error_code finish_connecting(const Stream& socket, int result, Duration timeout) {
    if (result != 0 && errno != EINPROGRESS) {
        return last_error();
    }
    pollfd watched{native(socket), POLLOUT, 0};
    int error = ETIMEDOUT;
    socklen_t size = sizeof error;
    wait_for({&watched, 1}, timeout);
    if (watched.revents != 0) {
        getsockopt(native(socket), SOL_SOCKET, SO_ERROR, &error, &size);
    }
    return {error, std::generic_category()};
}

void allow_rebinding(const Stream& socket) {
    const int yes = 1;
    setsockopt(native(socket), SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
}

std::error_code last_error() {
    return {errno, std::generic_category()};
}

} // namespace mo::socket_api
