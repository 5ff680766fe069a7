#include "libmo/transfer/transfer.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/handshake.hpp"
#include "libmo/protocol/notation.hpp"

namespace mo::transfer {

void send_command(Link& link, const Call& call) {
    link.annotate(to_string(call));
    link.write(encode(call));
}

Outcome await_verdict(Link& link, Byte yes, Byte no, Duration timeout) {
    Byte previous = 0;
    for (const Instant deadline = link.deadline_for(timeout + link.baud().time_for(xmodem::block_size));
         link.now() < deadline;) {
        const auto byte = link.read_signal(timeout);
        if (!byte) {
            break;
        }
        if (*byte == yes) {
            return Outcome::done;
        }
        if (*byte == no) {
            return Outcome::declined;
        }
        if (std::array{previous, *byte} == restart_notice) {
            return Outcome::restarted;
        }
        previous = *byte;
    }
    return Outcome::ignored;
}

void abort_exchange(Link& link, std::size_t reach) {
    link.annotate("abort");
    link.write(Bytes(reach, echo_confirm::decline));
}

Outcome aborting_on_failure(Link& link, std::size_t reach, const std::function<Outcome()>& attempt) {
    try {
        const Outcome outcome = attempt();
        if (outcome == Outcome::line_error) {
            abort_exchange(link, reach);
        }
        return outcome;
    } catch (const Error&) {
        if (!link.lost()) {
            abort_exchange(link, reach);
        }
        throw;
    }
}

} // namespace mo::transfer
