// The man pages that `mo generate` writes from the commands' own declarations.
#pragma once

#include "apps/mo/cli/manual/usage.hpp"

namespace mo::cli {

std::vector<Page> man_pages(const Commands& commands, const Options& globals);

} // namespace mo::cli
