// How each part is tried. Each leaves its lights and outputs as a unit has them when it is new.
#pragma once

#include "apps/mo/production/testing/dialogue.hpp"
#include "apps/mo/production/testing/tested_parts.hpp"

namespace mo {

/// It needs no operator. Nothing means that the unit cannot send its screen.
std::optional<Finding> read_patterns_back(Display& display, StatusScreen& board);
Finding look_at_patterns(Dialogue& dialogue);

Finding check_keys(Dialogue& dialogue, std::vector<Key> keys);
Finding check_touch(Dialogue& dialogue);

Finding check_backlight(Dialogue& dialogue);
Finding check_outputs(Dialogue& dialogue);
Finding check_leds(Dialogue& dialogue);
Finding check_buzzer(Dialogue& dialogue);

} // namespace mo
