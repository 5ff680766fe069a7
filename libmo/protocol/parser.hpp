// Reading a host's bytes as a unit would, into commands and text.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// What the bytes at the front of a host's stream are.
struct Parsed {
    enum class Kind {
        incomplete, ///< a command that needs more bytes
        text,       ///< one byte that is no part of a command
        unknown,    ///< FE and an opcode that the unit lacks; what follows is text
        call,       ///< a whole command, its arguments unchecked
    };

    Kind kind = Kind::incomplete;
    std::size_t length = 0;
    /// For an incomplete command, only `call.command` is set, and only once its opcode is whole.
    Call call;
};

/// Reads the first item of a stream that is not empty.
Parsed parse_front(const CommandSet& commands, ByteView stream);

struct ParsedTransfer {
    Call call;
    ByteView header;
    ByteView data; ///< what the host sends after the header, if all goes well
};

/// For a call at the front of `stream` that opens a transfer: takes the whole exchange off the stream.
ParsedTransfer take_transfer(Parsed item, ByteView& stream, const Traits& traits);

/// The whole commands in a stream.
std::vector<Call> calls_in(const CommandSet& commands, ByteView stream);

} // namespace mo
