#include "libmo/base/wide_windows.hpp"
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

std::error_code finish_connecting(const Stream& socket, int result, Duration timeout) {
    if (result != 0 && WSAGetLastError() != WSAEWOULDBLOCK) {
        return last_error();
    }
    // Before Windows 10 of 2020, WSAPoll never reports a refusal, which would then pass for a timeout.
    fd_set connected{1, {native(socket)}};
    fd_set refused = connected;
    timeval limit{static_cast<long>(timeout / 1s), static_cast<long>(timeout % 1s / 1us)};
    int error = WSAETIMEDOUT;
    int size = sizeof error;
    if (select(0, nullptr, &connected, &refused, &limit) > 0) {
        getsockopt(native(socket), SOL_SOCKET, SO_ERROR, reinterpret_cast<char*>(&error), &size);
    }
    return windows_error(error);
}

// Windows allows that already, and its SO_REUSEADDR would let another program take the port over.
void allow_rebinding(const Stream& /*socket*/) {}

std::error_code last_error() {
    return windows_error(WSAGetLastError());
}

} // namespace mo::socket_api
