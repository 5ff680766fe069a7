#include "libmo/link/network_link.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/stream_link.hpp"
#include "libmo/link/telnet.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

constexpr Duration connect_timeout = 3s;
// The longest round trip that a network port allows for, and a margin.
constexpr Duration server_timeout = 2500ms;

class TcpLink final : public StreamLink {
public:
    TcpLink(const Endpoint& server, Baud baud)
        : StreamLink("tcp://" + to_string(server), fixed_baud_line, baud,
                     connect_to(server, connect_timeout)),
          server_(server) {}

private:
    Bytes receive(std::size_t most, Duration wait) override {
        Bytes bytes = StreamLink::receive(most, wait);
        if (start_.size() < 2) {
            append(start_, bytes);
        }
        if (Rfc2217Client::opens_negotiation(start_)) {
            throw Error(Failure::port, name() + " speaks Telnet, which would change the display's bytes",
                        advice::use_rfc2217(to_string(server_)));
        }
        return bytes;
    }

    Endpoint server_;
    Bytes start_;
};

class Rfc2217Link final : public StreamLink {
public:
    Rfc2217Link(const Endpoint& server, Baud baud, std::optional<Duration> reply_timeout)
        : StreamLink("rfc2217://" + to_string(server), serial_line, baud,
                     connect_to(server, connect_timeout)),
          server_timeout_(std::max(server_timeout, reply_timeout.value_or(0s))) {
        std::optional<Baud> confirmed;
        try {
            const Instant start = now();
            send_all(Rfc2217Client::greeting());
            confirmed = apply_baud(baud);
            set_round_trip(now() - start);
        } catch (const Error&) {
            if (lost()) {
                server_hung_up(name());
            }
            throw;
        }
        if (!confirmed) {
            throw Error(Failure::port, fmt::format("{} does not speak RFC 2217", name()),
                        advice::enable_rfc2217(to_string(server)));
        }
        // A server that is set to one baud rate answers with that, whatever it is asked for.
        if (!rates_agree(*confirmed, baud)) {
            believe_baud(*confirmed);
        }
    }

    [[nodiscard]] bool is_network() const override { return true; }

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        send_all(Rfc2217Client::escape(bytes));
        return bytes.size();
    }

    Bytes receive(std::size_t most, Duration wait) override {
        if (client_.data.empty()) {
            listen(wait);
        }
        return take_front(client_.data, most);
    }

    std::optional<Baud> apply_baud(Baud baud) override {
        client_.confirmed_rate.reset();
        send_all(Rfc2217Client::rate_request(baud));
        for (const Instant deadline = now() + server_timeout_; !client_.confirmed_rate && now() < deadline;) {
            listen(50ms);
        }
        return client_.confirmed_rate;
    }

    void listen(Duration wait) {
        client_.feed(StreamLink::receive(4096, wait));
        if (client_.refused_binary) {
            throw Error(Failure::port,
                        name() + " refuses Telnet's binary mode, so it would change the display's bytes",
                        "turn binary mode on in the server, or make its port raw and use tcp://");
        }
        send_all(std::exchange(client_.answers, {}));
    }

    // An escape must not be cut in two, so a server that takes nothing counts as gone.
    void send_all(ByteView bytes) {
        while (!bytes.empty()) {
            const std::size_t sent = StreamLink::send(bytes, server_timeout);
            if (sent == 0) {
                went_away();
            }
            bytes = bytes.subspan(sent);
        }
    }

    Duration server_timeout_;
    Rfc2217Client client_;
};

} // namespace

std::unique_ptr<Link> open_tcp(const Endpoint& server, Baud baud) {
    return std::make_unique<TcpLink>(server, baud);
}

std::unique_ptr<Link> open_rfc2217(const Endpoint& server, Baud baud, std::optional<Duration> reply_timeout) {
    return std::make_unique<Rfc2217Link>(server, baud, reply_timeout);
}

void server_hung_up(const std::string& port) {
    throw PortUnavailable(
        Obstacle::held_by_another_program, "the port is in use: " + port + " closed the connection",
        "check that the server's serial port exists and has no other client, or " + advice::wait());
}

} // namespace mo
