// How each part is tried. Each leaves its lights and outputs as a unit has them when it is new.
#pragma once

#include "apps/mo/production/testing/operator.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"

namespace mo {

/// It needs no operator. Nothing means that the unit cannot send its screen.
std::optional<Finding> read_patterns_back(Display& display, StatusScreen& board);
/// `keys` are those that Part::keys expects.
Finding check_part(Part part, Dialogue& dialogue, const std::vector<Key>& keys);

} // namespace mo
