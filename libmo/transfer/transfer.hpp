// One attempt at moving bytes. Retrying, and finding the unit again afterwards, is for the caller.
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/protocol/command_set.hpp"

#include <functional>

namespace mo::transfer {

enum class Outcome {
    done,
    declined,   ///< no room, or no such file
    ignored,    ///< no answer to the command
    restarted,  ///< the unit answered FE D4
    line_error, ///< a wrong or missing byte; the transfer was aborted
};

struct Context {
    Link& link;
    const CommandSet& commands;
    std::function<void(std::size_t done, std::size_t total)> progress = [](std::size_t, std::size_t) {};
};

struct Download {
    Outcome outcome = Outcome::line_error;
    Bytes content;
};

/// How long a unit may stay silent within a transfer. It is under the watchdog's time, so we abort first.
inline constexpr Duration byte_timeout = 1s;
/// No unit has a larger filesystem.
inline constexpr std::size_t largest_download = std::size_t{4} * 1024 * 1024;

void send_command(Link& link, const Call& call);

/// Waits for `yes` or `no`, passing over key presses.
Outcome await_verdict(Link& link, Byte yes, Byte no, Duration timeout);

/// Sends enough 08 bytes to end an exchange from any point within `reach` bytes. Outside one they do nothing.
void abort_exchange(Link& link, std::size_t reach);

/// Gives what `attempt` gives. If that is a line error, or Ctrl-C unwinds it, the exchange is aborted first.
Outcome aborting_on_failure(Link& link, std::size_t reach, const std::function<Outcome()>& attempt);

} // namespace mo::transfer
