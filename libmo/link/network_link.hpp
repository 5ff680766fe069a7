// Serial device servers, such as ser2net. Both fail with Failure::port within six seconds.
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/link/socket.hpp"

namespace mo {

/// Plain bytes. The server sets the line's baud rate; `baud` only serves to estimate how long bytes take.
std::unique_ptr<Link> open_tcp(const Endpoint& server, Baud baud);
/// RFC 2217, which passes baud rate changes on. The link has the baud rate that the server confirms.
std::unique_ptr<Link> open_rfc2217(const Endpoint& server, Baud baud, std::optional<Duration> reply_timeout);

/// Throws Failure::port for a server that closed the connection before the display had answered, as a busy
/// one does.
[[noreturn]] void server_hung_up(const std::string& port);

} // namespace mo
