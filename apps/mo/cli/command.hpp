// What a command of `mo` declares, for the parser, the help and the manual alike.
#pragma once

#include "apps/mo/cli/context.hpp"

namespace mo::cli {

/// The jobs by which `mo --help` groups the commands.
enum class Group { convert, upload, screen, files, display, production, other, hidden };

/// Which of the options that every command takes have an effect on a command. Combine with `|`. --json,
/// --quiet and --verbose always have one.
enum class Uses : unsigned {
    nothing = 0,
    port = 1U << 0, ///< --port and --wait
    line = 1U << 1, ///< --baud and --reply-timeout
    trace = 1U << 2,
    model = 1U << 3,
    firmware = 1U << 4,
    rom = 1U << 5,
    dry_run = 1U << 6,
    yes = 1U << 7,
    named_display = model | firmware,
    display = port | line | trace | named_display,
};
constexpr Uses operator|(Uses a, Uses b) {
    return static_cast<Uses>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
constexpr bool includes(Uses all, Uses part) {
    return (all | part) == all;
}

struct Command {
    std::string name; ///< one word, or two as in "convert font"
    Group group;
    Uses uses = Uses::nothing;
    std::string summary;
    std::string details;
    std::string example;
    Options arguments;
    Options options;
    /// The options store into something that this keeps alive.
    std::function<void()> run;
};
using Commands = std::vector<Command>;

/// Thrown by a command that has printed its own account of a failure.
struct AlreadyReported {
    Failure failure;
};

} // namespace mo::cli
