// What a command of `mo` declares, for the parser, the help and the manual alike.
#pragma once

#include "apps/mo/context.hpp"

namespace mo::app {

/// The jobs by which `mo --help` groups the commands.
enum class Group { convert, upload, screen, files, unit, production, other, hidden };

struct Command {
    std::string name; ///< one word, or two as in "convert font"
    Group group;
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

} // namespace mo::app
