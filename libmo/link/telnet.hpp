// RFC 2217 runs a serial line inside Telnet. Byte FF (IAC) opens a command there, so as data it is doubled.
#pragma once

#include "libmo/base/bytes.hpp"
#include "libmo/base/time.hpp"

#include <set>
#include <utility>

namespace mo {

/// The client's side of that conversation, with no I/O of its own.
class Rfc2217Client {
public:
    /// Asks for a binary channel and an 8N1 line without flow control.
    static Bytes greeting();
    static Bytes rate_request(Baud baud);
    static Bytes escape(ByteView data);
    /// Whether a server whose first two bytes are these is opening a Telnet negotiation.
    static bool opens_negotiation(ByteView start);

    /// Takes the server's bytes, cut anywhere, and adds to the fields below.
    void feed(ByteView bytes);

    Bytes data;    ///< from the display
    Bytes answers; ///< to send back to the server
    std::optional<Baud> confirmed_rate;
    bool refused_binary = false; ///< the server would then change some bytes, such as CR

private:
    enum class State { data, command, option, subnegotiation, subnegotiation_command };

    void take(Byte byte);
    void take_command(Byte byte);
    void answer(Byte option);
    void end_subnegotiation();

    State state_ = State::data;
    Byte verb_ = 0;
    Bytes subnegotiation_;
    std::set<std::pair<Byte, Byte>> refused_;
};

} // namespace mo
