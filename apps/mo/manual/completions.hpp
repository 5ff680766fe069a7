// Tab completion: the shells' scripts, and the answers that they ask `mo` for.
#pragma once

#include "apps/mo/manual/usage.hpp"

namespace mo::app {

/// For bash, zsh and fish, in that order.
std::vector<Page> completion_scripts();

/// What can stand in for the last of the words; ":files" means that a file name can.
Names completions_for(const Commands& commands, const Options& globals, Names words);

} // namespace mo::app
