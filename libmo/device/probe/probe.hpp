// Probes for a display at one baud rate. A reply counts only if it follows from the query.
//
// Three queries mean the same in every dialect: FE 37 (the type, T below), FE 36 (the version, V) and FE 35
// (the customer data, C). A display answers a run of them in their order, which no device that prints, echoes
// or answers at random does:
//
//   host:  T    T V T V V    T C T          the last only where the version leaves the dialect open
//   unit:  t    t v t v v    t data t
//
// That settles it unless t and v are equal, v is missing, the answers come out of sync with the queries, or
// the port has sent anything else. Then longer runs of different lengths follow, in which other bytes are
// passed over.
//
// At the wrong baud rate bytes turn into others, and some into commands. Resampling shows that a lone FE 37
// cannot become a command that is saved, at any ratio of baud rates. So nothing else is sent until that has
// been answered.
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/protocol/traits.hpp"

namespace mo::device {

/// Asks for the module type, once.
std::optional<Byte> ask_type(Link& link, Duration timeout = usual_reply_timeout);

/// What came back, if not a display's answers. In order of how much it tells.
enum class Heard {
    nothing,
    stray_bytes,   ///< now and then
    wrong_answers, ///< something after every query
    echo,
};

struct ProbeResult {
    std::optional<Answers> answers;
    Heard heard = Heard::nothing;
    std::optional<Instant> first_heard;
};

struct ProbeOptions {
    Duration timeout = usual_reply_timeout;
    Instant deadline = Instant::max(); ///< nothing is asked after it
    bool line_is_noisy = false;        ///< so that a byte alone is no sign of the right baud rate
    bool line_is_suspect = false;      ///< it has sent something else before, so the first run is no proof
    /// The first query is given this much longer, to learn the round trip of a link that may be slow.
    Duration possible_round_trip{};
};

/// If a display answers, the link is told its round trip.
ProbeResult probe_display(Link& link, ProbeOptions options);

} // namespace mo::device
