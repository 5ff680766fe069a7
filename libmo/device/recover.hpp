#pragma once

#include "libmo/device/display.hpp"

namespace mo {

/// Finds a unit that may be locked against commands, by telling it at each rate to lift its lock until
/// power-off.
std::optional<Answers> search_while_unlocking(Link& link, const Hints& hints);

/// Tries all that software can to get an answer, gentlest first, and adds what worked to `findings`.
std::optional<Answers> search_thoroughly(Link& link, const Hints& hints, Names& findings, Observer& observer);

struct RepairOptions {
    bool keep_contrast = false;
    /// Asked only where the unit cannot say whether it has font 1.
    std::function<bool()> may_replace_font;
};

/// Puts a unit that answers into a state in which it can be read and reached. Gives what it did.
Names repair(Display& display, const RepairOptions& options);

} // namespace mo
