#include "libmo/device/display.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::device {

bool is_only_assumed(const Command& command, const Identity& identity) {
    const Manual* manual = identity.manual();
    return command.is_assumed || manual == nullptr || !manual->is_evidence();
}

void Assumptions::announce(const Call& call) {
    const Command& command = *call.command;
    if (command.op == Op::remember) {
        remembers_ = call[0] != 0;
    }
    const bool saves = command.op == Op::remember ? remembers_
                                                  : command.saved == Saved::always ||
                                                        (command.saved == Saved::with_remember && remembers_);
    if (!saves || !is_only_assumed(command, identity_)) {
        return;
    }
    if (command.is_assumed && told_of_.insert(command.op).second) {
        observer_.warning(
            fmt::format("'{}' saves something, and is only assumed for the {}: no manual confirms it",
                        command.name, to_string(identity_)));
    } else if (!command.is_assumed && !std::exchange(has_told_of_model_, true)) {
        observer_.warning(
            fmt::format("'{}' saves something, and like all its commands is only assumed for the {}: "
                        "no manual of its own confirms them",
                        command.name, to_string(identity_)));
    }
}

} // namespace mo::device
