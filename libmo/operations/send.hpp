// Sends commands and scripts that a user wrote. In a dry run, each does its checks and sends nothing.
//
// Raw bytes are parsed as the display will parse them, so they pass the same checks as a named command.
#pragma once

#include "libmo/device/sender.hpp"
#include "libmo/ports/connection.hpp"

namespace mo::operations {

struct SendOptions {
    /// With Keep::saved, each command that Remember can save is sent under it.
    Keep keep = Keep::until_power_off;
    device::Sender::OnReply on_reply = [](const Call&, ByteView) {};
    /// Asked before each step of a script, when the display has done all before it. False stops the script.
    std::function<bool(const Script::Step&)> may_go_on;
};

struct Sent {
    std::size_t bytes = 0;
    bool is_complete = true;
    bool under_remember = false;
    bool lock_lifted = false;
    /// The bytes opened a transfer or ended within a command, so no reply could be matched to them.
    bool is_raw = false;
};

Sent send_bytes(ports::Connection& connection, ByteView bytes, const SendOptions& options);
Sent send_script(ports::Connection& connection, const Script& script, const SendOptions& options);
/// An upload or a download command, in one attempt and with its file unchecked. Gives what was downloaded.
Bytes send_transfer(ports::Connection& connection, const Call& call, ByteView file);

} // namespace mo::operations
