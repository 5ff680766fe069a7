// The check of each part. Each leaves the display's lights and outputs as they are on a new one.
#pragma once

#include "apps/mo/production/testing/operator.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"

namespace mo::production {

/// Checks the pixels without an operator. Empty if the display cannot send its screen.
std::optional<PartVerdict> read_patterns_back(device::Display& display, StatusScreen& screen);
/// `keys` are those that Part::keys expects.
PartVerdict check_part(Part part, Prompter& prompter, const std::vector<Key>& keys);

} // namespace mo::production
