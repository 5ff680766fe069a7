// XModem as the v8 units speak it [manual; blocks count up from 1 as the field reports; the wrap to 0 is
// assumed]:
//
//   upload    host: command with the size      block        block        EOT
//             unit:                       'C'        ACK          ACK        ACK
//   download  host: command        'C'        ACK          ACK        ACK
//             unit:         size        block        block        EOT
//
// Unlike in standard XModem, a NAK ends the transfer.
#pragma once

#include "libmo/transfer/transfer.hpp"

namespace mo::transfer {

Outcome upload_by_xmodem(const Context& context, const Call& header, ByteView content);
Download download_by_xmodem(const Context& context, const Call& request);

/// Whether any block of this content would change a unit for good, if the unit left the transfer in its
/// middle.
bool would_do_harm_as_commands(const CommandSet& commands, ByteView content);

/// The exchanges alone, after the command: these are standard XModem-CRC as long as nothing goes wrong.
Outcome send_blocks(const Context& context, ByteView content, Duration round_trip);
Download receive_blocks(const Context& context, std::size_t size);

} // namespace mo::transfer
