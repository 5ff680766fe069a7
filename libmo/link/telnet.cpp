#include "libmo/link/telnet.hpp"

namespace mo {
namespace {

enum Command : Byte {
    end_sub = 240,
    begin_sub = 250,
    will = 251,
    wont = 252,
    please = 253,
    dont = 254,
    iac = 255
};
enum Option : Byte { binary = 0, suppress_go_ahead = 3, com_port = 44 };
enum Setting : Byte { rate_setting = 1, data_bits = 2, parity = 3, stop_bits = 4, control = 5 };
constexpr Byte server_offset = 100;
constexpr std::size_t longest_subnegotiation = 256;

Bytes setting(Setting which, ByteView value) {
    Bytes bytes{iac, begin_sub, com_port, which};
    append(bytes, Rfc2217Client::escape(value));
    append(bytes, Bytes{iac, end_sub});
    return bytes;
}

} // namespace

Bytes Rfc2217Client::greeting() {
    Bytes bytes{iac, will, com_port};
    for (const Byte option : {binary, suppress_go_ahead}) {
        append(bytes, Bytes{iac, will, option, iac, please, option});
    }
    constexpr Byte none = 1;
    append(bytes, setting(data_bits, Bytes{8}));
    append(bytes, setting(parity, Bytes{none}));
    append(bytes, setting(stop_bits, Bytes{1}));
    append(bytes, setting(control, Bytes{none}));
    return bytes;
}

Bytes Rfc2217Client::rate_request(Baud baud) {
    return setting(rate_setting, Bytes{low_byte(baud.value >> 24), low_byte(baud.value >> 16),
                                       low_byte(baud.value >> 8), low_byte(baud.value)});
}

Bytes Rfc2217Client::escape(ByteView data) {
    Bytes bytes;
    for (const Byte byte : data) {
        bytes.insert(bytes.end(), byte == iac ? 2 : 1, byte);
    }
    return bytes;
}

bool Rfc2217Client::opens_negotiation(ByteView start) {
    return start.size() >= 2 && start[0] == iac && (start[1] == will || start[1] == please);
}

void Rfc2217Client::feed(ByteView bytes) {
    for (const Byte byte : bytes) {
        take(byte);
    }
}

void Rfc2217Client::take(Byte byte) {
    switch (state_) {
    case State::data:
        if (byte == iac) {
            state_ = State::command;
        } else {
            data.push_back(byte);
        }
        break;
    case State::command: take_command(byte); break;
    case State::option:
        answer(byte);
        state_ = State::data;
        break;
    case State::subnegotiation:
        if (byte == iac) {
            state_ = State::subnegotiation_command;
        } else if (subnegotiation_.size() < longest_subnegotiation) {
            subnegotiation_.push_back(byte);
        }
        break;
    case State::subnegotiation_command:
        state_ = byte == iac ? State::subnegotiation : State::data;
        if (byte != iac) {
            end_subnegotiation();
        } else if (subnegotiation_.size() < longest_subnegotiation) {
            subnegotiation_.push_back(iac);
        }
        break;
    }
}

void Rfc2217Client::take_command(Byte byte) {
    state_ = State::data;
    if (byte == iac) {
        data.push_back(iac);
    } else if (byte == begin_sub) {
        subnegotiation_.clear();
        state_ = State::subnegotiation;
    } else if (byte >= will) {
        verb_ = byte;
        state_ = State::option;
    }
}

// The greeting has agreed to the options that we want, so only the others need an answer, and only once.
void Rfc2217Client::answer(Byte option) {
    refused_binary = refused_binary || (option == binary && (verb_ == wont || verb_ == dont));
    const bool wanted = option == binary || option == suppress_go_ahead || option == com_port;
    if (!wanted && (verb_ == will || verb_ == please) && refused_.emplace(verb_, option).second) {
        append(answers, Bytes{iac, verb_ == will ? dont : wont, option});
    }
}

void Rfc2217Client::end_subnegotiation() {
    const ByteView bytes = subnegotiation_;
    if (bytes.size() == 6 && bytes[0] == com_port && bytes[1] == rate_setting + server_offset &&
        bytes[2] < 0x80 && big_endian(bytes.subspan(2)) > 0) {
        confirmed_rate = Baud{static_cast<int>(big_endian(bytes.subspan(2)))};
    }
}

} // namespace mo
