#include "libmo/link/socket.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/words.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/socket_api.hpp"

#include <fmt/format.h>

#include <memory>

namespace mo {
namespace {

using namespace socket_api;

struct AddressFreer {
    void operator()(addrinfo* list) const { freeaddrinfo(list); }
};

std::unique_ptr<addrinfo, AddressFreer> resolve(const Endpoint& endpoint) {
    start();
    addrinfo hints{};
    hints.ai_socktype = SOCK_STREAM;
    addrinfo* list = nullptr;
    if (getaddrinfo(endpoint.host.c_str(), std::to_string(endpoint.port).c_str(), &hints, &list) != 0) {
        throw Error(Failure::port, fmt::format("no such host: {}", endpoint.host),
                    "check the name, or give its address");
    }
    return std::unique_ptr<addrinfo, AddressFreer>(list);
}

Stream socket_for(const addrinfo& address) {
    return adopt(socket(address.ai_family, address.ai_socktype, address.ai_protocol));
}

// Nagle's algorithm would hold back every echo and confirmation.
void send_at_once(const Stream& stream) {
    const int yes = 1;
    setsockopt(native(stream), IPPROTO_TCP, TCP_NODELAY, reinterpret_cast<const char*>(&yes), sizeof yes);
}

} // namespace

Endpoint parse_endpoint(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    std::string_view host = colon == std::string_view::npos ? "" : text.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) {
        host = host.substr(1, host.size() - 2);
    }
    return {std::string(host.empty() ? "127.0.0.1" : host),
            parse_number_in(text.substr(colon + 1), 0, 0xFFFF, "the port of HOST:PORT")};
}

std::string to_string(const Endpoint& endpoint) {
    const bool v6 = endpoint.host.find(':') != std::string::npos;
    return fmt::format("{}:{}", v6 ? "[" + endpoint.host + "]" : endpoint.host, endpoint.port);
}

Stream connect_to(const Endpoint& endpoint, Duration timeout) {
    const auto addresses = resolve(endpoint);
    std::error_code error;
    for (const addrinfo* address = addresses.get(); address != nullptr; address = address->ai_next) {
        Stream stream = socket_for(*address);
        error = finish_connecting(
            stream, connect(native(stream), address->ai_addr, static_cast<socklen_t>(address->ai_addrlen)),
            timeout);
        throw_if_interrupted();
        if (!error) {
            send_at_once(stream);
            return stream;
        }
    }
    throw PortUnavailable(Obstacle::absent,
                          fmt::format("cannot connect to {}: {}", to_string(endpoint), error.message()),
                          "check that the device server runs and listens on that port");
}

Listener::Listener(const Endpoint& endpoint) : endpoint_(endpoint) {
    const auto address = resolve(endpoint);
    socket_ = socket_for(*address);
    allow_rebinding(socket_);
    auto size = static_cast<socklen_t>(address->ai_addrlen);
    if (bind(native(socket_), address->ai_addr, size) != 0 || listen(native(socket_), 1) != 0) {
        throw Error(Failure::port,
                    fmt::format("cannot listen on {}: {}", to_string(endpoint), last_error().message()),
                    "choose another port; port 0 takes any free one");
    }
    getsockname(native(socket_), address->ai_addr, &size);
    // IPv4 and IPv6 addresses keep the port in the same place.
    endpoint_.port = ntohs(reinterpret_cast<const sockaddr_in*>(address->ai_addr)->sin_port);
}

Stream Listener::accept() const {
    Stream stream = adopt(::accept(native(socket_), nullptr, nullptr));
    if (stream.is_open()) {
        send_at_once(stream);
    }
    return stream;
}

} // namespace mo
