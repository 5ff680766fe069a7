// Nothing that the user typed is dropped in silence. This finds what a command line alone shows to be
// dropped. What depends on the display or on other options, each command finds with `Context::warn_if_typed`.
#pragma once

#include "apps/mo/cli/command.hpp"

namespace mo::cli {

/// Warns of each option that a repeat has replaced or that the command has no use for, and of each output
/// whose name promises another format. `options` are the command's own and the global ones.
void warn_of_unused_options(Context& context, const Command& command, const Options& options);

} // namespace mo::cli
