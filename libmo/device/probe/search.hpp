// Lookup a display whose baud rate is not known, or saying what is on the port instead.
#pragma once

#include "libmo/base/error.hpp"
#include "libmo/device/probe/probe.hpp"

namespace mo::device {

/// Every baud rate that some dialect has a code for, likeliest first.
std::vector<Baud> standard_baud_rates();
/// Enough baud rates between those for any display to be understood at one of them.
std::vector<Baud> odd_baud_rates();
/// How long to wait at each of those, so that they all take about 15 seconds.
inline constexpr Duration odd_baud_timeout = 60ms;

/// Bytes to send at each baud rate before asking there.
struct Preamble {
    Bytes bytes;
    std::string_view meaning;
    /// Whether the first query after it waits for a late answer. A display that has been woken unseen can
    /// take the same bytes at another baud rate for the start of a long command.
    bool awaits_late_answer = false;
};
/// Commands that are the same in every dialect that has them; the others print nothing for them.
Preamble unlocking();
Preamble replying_on(Interface port);

/// Asks once at each baud rate that the port can make. The link stays at the one that answers, or else as it
/// was. A port that echoes is Failure::silent.
std::optional<Answers> probe_at(Link& link, const std::vector<Baud>& baud_rates,
                                Duration timeout = usual_reply_timeout, const Preamble& preamble = {});

struct SearchPlan {
    std::vector<Baud> baud_rates;
    /// Whether silence is waited out. Answers may be late, and in an XModem block a display hears nothing
    /// until its watchdog restarts it.
    bool waits = true;
    bool lift_lock = false;     ///< if the port has been quite silent, tell a locked display to listen
    bool claim_replies = false; ///< likewise, tell a display that replies by I2C to do so here
};

/// What a port does instead of answering as a display.
enum class PortProblem { none, echoes, sends_unasked, answers_nonsense, answers_late };

struct SearchResult {
    std::optional<Answers> answers;
    bool after_waiting = false;
    PortProblem problem = PortProblem::none;
    /// The nonsense came at only one or two baud rates, as from a display whose own lies between them.
    bool near_miss = false;
    /// A query went out at another baud rate than the link is left at, which can print on the screen.
    bool tried_other_rates = false;
};

/// Ends within ten seconds whatever arrives, unless the link may be slow. It ends any transfer that another
/// program left open.
SearchResult search(Link& link, const SearchPlan& plan, Observer& observer);

/// Listens for a few seconds. Nothing else tells a write-only display from a device that seldom speaks.
void require_silent_port(Link& link, Observer& observer);

/// Failure::silent, with what was heard or tried, and what to check.
Error not_a_display(const Link& link, PortProblem problem);
Error no_answer(const Link& link, const std::string& where);
/// " at 19200 baud", or nothing for a link whose baud rate cannot be seen.
std::string at_baud_rate(const Link& link);

} // namespace mo::device
