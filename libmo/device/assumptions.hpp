// Warns before a command that no manual confirms for this display writes its EEPROM.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/protocol/call.hpp"

#include <set>

namespace mo::device {

/// Whether no manual that was read gives this display the command: its row is in doubt, or the whole model
/// is.
bool is_only_assumed(const Command& command, const Identity& identity);

class Assumptions {
public:
    Assumptions(const Identity& identity, Observer& observer) : identity_(identity), observer_(observer) {}

    /// Call it before each command is sent. It warns once of a model with no manual, and once of each
    /// command.
    void announce(const Call& call);

private:
    Identity identity_;
    Observer& observer_;
    bool remembers_ = false;
    bool has_told_of_model_ = false;
    std::set<Op> told_of_;
};

} // namespace mo::device
