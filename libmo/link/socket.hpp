// TCP addresses, connecting to them and listening on them.
#pragma once

#include "libmo/link/stream.hpp"

namespace mo {

struct Endpoint {
    std::string host;
    int port = 0;
};

/// Reads `host:port`, `[v6]:port`, or a bare port, which means loopback.
Endpoint parse_endpoint(std::string_view text);
std::string to_string(const Endpoint& endpoint);

/// A connection that sends each write at once. Fails with Failure::port within `timeout`.
Stream connect_to(const Endpoint& endpoint, Duration timeout);

class Listener {
public:
    /// Port 0 takes any free one.
    explicit Listener(const Endpoint& endpoint);

    [[nodiscard]] const Endpoint& endpoint() const { return endpoint_; }
    [[nodiscard]] Handle handle() const { return socket_.handle(); }
    /// Not open if nobody is waiting.
    [[nodiscard]] Stream accept() const;

private:
    Endpoint endpoint_;
    Stream socket_;
};

} // namespace mo
