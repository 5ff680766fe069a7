#include "libmo/link/socket_api.hpp"

namespace mo::socket_api {

void start() {
    WSADATA unused;
    WSAStartup(MAKEWORD(2, 2), &unused);
}

Stream adopt(Native socket) {
    u_long non_blocking = 1;
    if (socket != INVALID_SOCKET) {
        ioctlsocket(socket, static_cast<long>(FIONBIO), &non_blocking);
    }
    return Stream(static_cast<Handle>(socket));
}

std::error_code finish_connecting(const Stream& socket, int result, Duration patience) {
    if (result != 0 && WSAGetLastError() != WSAEWOULDBLOCK) {
        return last_error();
    }
    WSAPOLLFD watched{native(socket), POLLWRNORM, 0};
    int error = WSAETIMEDOUT;
    int size = sizeof error;
    if (WSAPoll(&watched, 1, static_cast<INT>(patience / 1ms)) > 0) {
        getsockopt(native(socket), SOL_SOCKET, SO_ERROR, reinterpret_cast<char*>(&error), &size);
    }
    return {error, std::system_category()};
}

// Windows allows that already, and its SO_REUSEADDR would let another program take the port over.
void allow_rebinding(const Stream& /*socket*/) {}

std::error_code last_error() {
    return {WSAGetLastError(), std::system_category()};
}

} // namespace mo::socket_api
