// Berkeley sockets are nearly the same everywhere. This is the rest, with a source file for each system.
#pragma once

#include "libmo/link/stream.hpp"

#include <system_error>

#ifdef _WIN32
#include <winsock2.h>
#include <ws2tcpip.h>
#else
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#endif

namespace mo::socket_api {

using Native = decltype(socket(0, 0, 0));
inline Native native(const Stream& stream) {
    return static_cast<Native>(stream.handle());
}

void start();
/// Owns a new socket and makes it non-blocking; it is not open if the call that made it failed.
Stream adopt(Native socket);
/// Waits for a non-blocking `connect` that has just returned `result`. Gives its error, or none.
std::error_code finish_connecting(const Stream& socket, int result, Duration timeout);
void allow_rebinding(const Stream& socket);
std::error_code last_error();

} // namespace mo::socket_api
