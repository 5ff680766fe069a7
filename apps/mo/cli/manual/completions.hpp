// Tab completion: the shells' scripts, and the answers that they ask `mo` for.
#pragma once

#include "apps/mo/cli/manual/usage.hpp"

namespace mo::cli {

/// For bash, zsh and fish, in that order.
std::vector<Page> completion_scripts();

/// What can stand in for the last of the words; ":files" means that a file name can.
Names completions_for(const Commands& commands, const Options& globals, Names words);

} // namespace mo::cli
