// The man pages that `mo generate` writes from the commands' own declarations.
#pragma once

#include "apps/mo/manual/usage.hpp"

namespace mo::app {

std::vector<Page> man_pages(const Commands& commands, const Options& globals);

} // namespace mo::app
