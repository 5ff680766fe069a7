// All of `mo` behind one call, which is what `main` makes.
#pragma once

#include "libmo/base/words.hpp"

namespace mo::cli {

/// Runs a command line, prints its outcome, and gives the exit code.
int run_program(const Names& arguments);

} // namespace mo::cli
