// The program's entry point, and the parts that serve all of its commands.
#pragma once

#include "apps/mo/cli/command.hpp"
#include "libmo/base/advice.hpp"
#include "libmo/base/words.hpp"

#include <string_view>

namespace mo::cli {

/// Runs a command line, prints its outcome, and gives the exit code.
int run_program(const Names& arguments);

/// The library's hints and warnings in the command line's words, which name its flags.
std::string_view command_line_words(const Advice& wanted);

/// Warns of each option that a repeat has replaced or that the command has no use for, and of each output
/// whose name promises another format. `options` are the command's own and the global ones.
void warn_of_unused_options(Context& context, const Command& command, const Options& options);

extern const std::string_view version;

} // namespace mo::cli
