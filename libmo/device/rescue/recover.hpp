// Getting an answer from a display that the usual search does not find.
#pragma once

#include "libmo/device/probe/identify.hpp"

namespace mo::device {

struct Rediscovered {
    Answers answers;
    bool at_once = false; ///< any other command would have found it too
};

/// Tries all that software can, gentlest first, and adds what worked to `findings`. Only a silent port gets
/// more than queries: one that has something else on it is Failure::silent at once.
std::optional<Rediscovered> search_thoroughly(Link& link, const Hints& hints, Names& findings,
                                              Observer& observer);

} // namespace mo::device
