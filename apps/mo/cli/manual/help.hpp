// The text of `--help`, made from the commands' own declarations.
#pragma once

#include "apps/mo/cli/manual/usage.hpp"

namespace mo::cli {

std::string overview(const Commands& commands, const Options& globals);
std::string family_help(const Commands& commands, const std::string& first_word);
std::string help_for(const Command& command);

} // namespace mo::cli
