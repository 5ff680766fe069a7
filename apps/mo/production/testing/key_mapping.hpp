// Giving a keypad's keys their codes, by having each one pressed.
//
// A unit cannot say which codes it has, so while the keys are pressed they are given codes that tell their
// places. The settings lock keeps those from being saved, so a mapping that is broken off loses nothing.
#pragma once

#include "apps/mo/production/testing/operator.hpp"
#include "libmo/device/writer.hpp"
#include "libmo/protocol/key_map.hpp"

namespace mo {

/// Asks for the key of each code in turn, and saves the result. Failure::differs if one does not come.
KeyMap map_keys(Writer& writer, Dialogue& dialogue, ByteView codes);

} // namespace mo
