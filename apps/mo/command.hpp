#pragma once

#include "apps/mo/context.hpp"

namespace mo::app {

/// The jobs by which `mo --help` groups the commands.
enum class Group { convert, upload, screen, files, unit, rescue, production, emulate, other, hidden };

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

/// One function for each file in commands/.
Commands convert_commands(Context& context);
Commands look_commands(Context& context);
Commands upload_commands(Context& context);
Commands screen_commands(Context& context);
Commands script_commands(Context& context);
Commands event_commands(Context& context);
Commands file_commands(Context& context);
Commands image_commands(Context& context);
Commands unit_commands(Context& context);
Commands rescue_commands(Context& context);
Commands build_commands(Context& context);
Commands provision_commands(Context& context);
Commands emulate_commands(Context& context);
Commands manual_commands(Context& context);

Commands all_commands(Context& context);

/// Runs a command line, prints its outcome, and gives the exit code.
int run_program(const Names& arguments);

std::string version();

} // namespace mo::app
