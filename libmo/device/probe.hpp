// Finding a unit before its dialect, and perhaps its rate, is known.
//
// At the wrong rate, bytes turn into others, and some into commands. Resampling shows that a lone FE 37
// cannot become a command that is saved, at any ratio of rates, whereas longer bursts can (see the test of
// the search). So nothing else is sent at a rate until FE 37 has been answered there.
#pragma once

#include "libmo/link/link.hpp"
#include "libmo/protocol/traits.hpp"

#include <functional>

namespace mo {

/// How long a unit may take to answer a question, adapter and network included.
inline constexpr Duration reply_patience = 250ms;

/// Asks for the module type, once.
std::optional<Byte> probe(Link& link, Duration patience = reply_patience);

/// Makes an attempt at each rate that the port can make. The link stays at the one that succeeds, or else as
/// it was.
std::optional<Answers> at_each_rate(Link& link, const std::vector<Baud>& rates,
                                    const std::function<std::optional<Answers>()>& attempt);
/// Likewise, with `probe` and then the questions that identify a unit as the attempt.
std::optional<Answers> search_rates(Link& link, const std::vector<Baud>& rates,
                                    Duration patience = reply_patience);

/// Every rate that some dialect has a code for, likeliest first.
std::vector<Baud> standard_rates();
/// Tries enough rates between those for any unit to be understood at one of them. It takes about 15 seconds.
std::optional<Answers> search_odd_rates(Link& link);

} // namespace mo
