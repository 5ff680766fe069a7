// What tests put at the other end of a port in place of a display or a well-behaved server. It prints the
// port, and then on stderr, in hex, all that it is sent.
//
//   chatter TEXT MS     a pty that prints TEXT every MS
//   echo                a pty with a loopback plug
//   busy                a TCP server that says so and hangs up
//   fixed RATE PTY      an RFC 2217 server for the unit at PTY, which confirms RATE whatever it is asked for
//   text-only RATE PTY  the same, but it refuses Telnet's binary mode
#include "libmo/base/words.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/link/socket.hpp"
#include "libmo/link/telnet.hpp"

#include <iostream>

namespace {

using namespace mo;

void send_all(const Stream& stream, ByteView bytes) {
    static_cast<void>(stream.write(bytes, 1s));
}

[[noreturn]] void play_device(const std::string& text, Duration period) {
    const Pty pty(factory_baud);
    std::cout << pty.path() << '\n' << std::flush;
    for (Instant next = std::chrono::steady_clock::now();;) {
        const Bytes heard = pty.stream().read(4096, period).value_or(Bytes{});
        std::cerr << to_hex(heard) << (heard.empty() ? "" : " ");
        if (text.empty()) {
            send_all(pty.stream(), heard);
        } else if (std::chrono::steady_clock::now() >= next) {
            send_all(pty.stream(), to_bytes(text));
            next += period;
        }
    }
}

void bridge(const Stream& client, Link& unit, bool binary) {
    const Byte will_or_wont = binary ? 251 : 252;
    send_all(client, Bytes{255, will_or_wont, 0, 255, 253, 44});
    // Both ends of Telnet frame their bytes alike, and a confirmation is a request with 100 added to its
    // code.
    Bytes confirmation = Rfc2217Client::rate_request(unit.baud());
    confirmation.at(3) += 100;
    Rfc2217Client telnet;
    while (const auto heard = client.read(4096, 1ms)) {
        telnet.feed(*heard);
        unit.write(std::exchange(telnet.data, {}));
        if (as_text(*heard).find("\xFF\xFA\x2C\x01") != std::string_view::npos) {
            send_all(client, confirmation);
        }
        send_all(client, Rfc2217Client::escape(unit.read_some(4096, 0s)));
    }
}

[[noreturn]] void play_server(const Names& words) {
    const Listener listener(parse_endpoint("0"));
    const auto unit = words[0] == "busy" ? nullptr : open_serial(words.at(2), {std::stoi(words.at(1))});
    std::cout << to_string(listener.endpoint()) << '\n' << std::flush;
    while (true) {
        wait_for_input(std::array{listener.handle()}, 1s);
        if (const Stream client = listener.accept(); client.is_open() && unit) {
            bridge(client, *unit, words[0] == "fixed");
        } else if (client.is_open()) {
            send_all(client, to_bytes("Port already in use\r\n"));
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    const Names words(argv + 1, argv + argc);
    if (words.at(0) == "chatter") {
        play_device(words.at(1), std::stoi(words.at(2)) * 1ms);
    }
    if (words[0] == "echo") {
        play_device("", 100ms);
    }
    play_server(words);
}
