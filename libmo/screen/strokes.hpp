// What is sent to change a screen. This layer only plans: it is told what is wanted, remembers what it has
// planned before, and gives the fewest bytes between the two.
#pragma once

#include "libmo/protocol/command_set.hpp"

#include <variant>

namespace mo {

/// A command, or codes of text.
using Stroke = std::variant<Call, Bytes>;
using Strokes = std::vector<Stroke>;

Bytes encode(const Strokes& strokes);
/// The reverse, as far as the bytes are whole commands and text.
Strokes strokes_in(const CommandSet& commands, ByteView bytes);

inline void append(Strokes& strokes, const Strokes& more) {
    strokes.insert(strokes.end(), more.begin(), more.end());
}

/// Their bytes, and those of the question that is asked each time that the unit's buffer is nearly full.
std::size_t traffic_of(const Traits& traits, const Strokes& strokes);

} // namespace mo
