#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// Opens a unit that may be locked against commands, and so cannot even say what it is. If it is silent, it
/// is told at each rate to lift its lock until power-off.
Display open_past_lock(const Connection& connection, Observer& observer);

/// Tries all that software can to get an answer, gentlest first, and adds what worked to `findings`.
std::optional<Answers> search_thoroughly(Link& link, const Hints& hints, Names& findings, Observer& observer);

} // namespace mo
