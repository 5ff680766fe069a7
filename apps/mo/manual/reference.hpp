#pragma once

#include "apps/mo/manual/usage.hpp"

namespace mo::app {

std::vector<Page> reference_pages(const Commands& commands, const Options& globals);

} // namespace mo::app
