// The pages of docs/reference that are made from the tables of options, commands and models.
#pragma once

#include "apps/mo/cli/manual/usage.hpp"

namespace mo::cli {

std::vector<Page> reference_pages(const Commands& commands, const Options& globals);

} // namespace mo::cli
