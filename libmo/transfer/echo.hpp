// Echo-confirm upload [manuals, corrected by field reports]:
//
//   legacy  host: FE op id     01     low      01     high
//           unit:          id             low              high, then 01 (fits) or 08
//   v5, v8  host: FE op id size, in one go
//           unit:                 01 or 08
//   then, for every byte, the last too:   host: byte      01
//                                         unit:      byte
//
// Any other confirmation aborts, and the unit deletes the partial file.
//
// Waiting for each echo costs a USB round trip a byte, so bytes and their confirmations are sent ahead,
// within the unit's buffer [assumed to work]. Two rules make a failure harmless:
//
//   1. A data byte FE goes out only when all earlier echoes have matched, and nothing follows until its own
//      has. Bytes in flight after an abort can then never start a command.
//   2. The last byte goes out likewise, so the unit cannot commit a file that was not fully checked.
#pragma once

#include "libmo/transfer/transfer.hpp"

namespace mo::transfer {

/// The most data bytes that can be in flight without overrunning the unit's buffer.
std::size_t widest_window(const Traits& traits);

/// `header` is the upload command. A `window` of 1 is lock-step.
Outcome upload_by_echo(const Context& context, const Call& header, ByteView content, std::size_t window);

} // namespace mo::transfer
