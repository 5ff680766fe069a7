// A display puts glyphs side by side, from the left. So Hebrew and Arabic are turned round here, and Arabic
// letters are given the forms that join.
#pragma once

#include "libmo/protocol/escapes.hpp"

namespace mo::text {

enum class Direction { left_to_right, right_to_left };
/// That of the line's first letter.
Direction direction_of(TextView line);

/// Still in the order of reading.
Text joined(TextView line);
/// From left to right, with brackets mirrored, and without the marks that only steer this.
Text in_visual_order(TextView row, Direction direction);
bool steers_direction(char32_t character);

} // namespace mo::text
