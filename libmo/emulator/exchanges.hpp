// The unit's side of the transfer protocols.
#pragma once

#include "libmo/emulator/machine.hpp"

namespace mo::emulator {

/// What to do with an upload once it is whole.
using Commit = std::function<void(Machine&, const Bytes&)>;
/// Answers a legacy header with 01 or 08, and gives the exchange that follows, if any.
using OnHeader = std::function<std::unique_ptr<Exchange>(Machine&, int id, std::size_t size)>;

std::unique_ptr<Exchange> receive_legacy_header(OnHeader on_header);
std::unique_ptr<Exchange> receive_by_echo(std::size_t size, Commit commit);
std::unique_ptr<Exchange> receive_by_xmodem(std::size_t size, Commit commit);
std::unique_ptr<Exchange> send_by_xmodem(Bytes content);
/// Sends the first byte at once.
std::unique_ptr<Exchange> send_by_echo(Machine& machine, Bytes content);

} // namespace mo::emulator
