#include "libmo/link/network_link.hpp"

#include "libmo/base/error.hpp"
#include "libmo/link/stream_link.hpp"
#include "libmo/link/telnet.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

constexpr Duration connect_patience = 3s;
constexpr Duration server_patience = 2s;

class Rfc2217Link final : public StreamLink {
public:
    Rfc2217Link(const Endpoint& server, Baud rate)
        : StreamLink("rfc2217://" + to_string(server), Medium::serial, rate,
                     connect_to(server, connect_patience)) {
        try {
            send_all(Rfc2217Client::greeting());
            if (apply_baud(rate)) {
                return;
            }
        } catch (const Error&) {
            throw Error(Failure::port, fmt::format("the port is in use: {} closed the connection", name()),
                        "check that the server's serial port exists and has no other client");
        }
        throw Error(Failure::port, fmt::format("{} does not speak RFC 2217", name()),
                    "turn RFC 2217 on in the server, or use tcp://" + to_string(server));
    }

    [[nodiscard]] bool may_stall() const override { return true; }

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

    std::optional<Baud> apply_baud(Baud rate) override {
        client_.confirmed_rate.reset();
        send_all(Rfc2217Client::rate_request(rate));
        for (const Instant deadline = now() + server_patience; !client_.confirmed_rate && now() < deadline;) {
            listen(50ms);
        }
        return client_.confirmed_rate;
    }

    void listen(Duration wait) {
        client_.feed(StreamLink::receive(4096, wait));
        send_all(std::exchange(client_.answers, {}));
    }

    // An escape must not be cut in two, so a server that takes nothing counts as gone.
    void send_all(ByteView bytes) {
        while (!bytes.empty()) {
            const std::size_t sent = StreamLink::send(bytes, server_patience);
            if (sent == 0) {
                went_away();
            }
            bytes = bytes.subspan(sent);
        }
    }

    Rfc2217Client client_;
};

} // namespace

std::unique_ptr<Link> open_tcp(const Endpoint& server, Baud rate) {
    return std::make_unique<StreamLink>("tcp://" + to_string(server), Medium::fixed_rate, rate,
                                        connect_to(server, connect_patience));
}

std::unique_ptr<Link> open_rfc2217(const Endpoint& server, Baud rate) {
    return std::make_unique<Rfc2217Link>(server, rate);
}

} // namespace mo
