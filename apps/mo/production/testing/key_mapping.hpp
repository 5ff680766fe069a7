// Assigns key codes by having the operator press each key.
//
// A display cannot report its key codes, so each key first gets a probe code that tells its position. The
// settings lock keeps the probe codes out of EEPROM, so an aborted mapping loses nothing.
#pragma once

#include "apps/mo/production/testing/operator.hpp"
#include "libmo/device/writer.hpp"
#include "libmo/protocol/key_map.hpp"

namespace mo::production {

/// Asks for the key of each code in turn, and saves the result. Failure::differs if one is not pressed.
KeyMap map_keys(device::Writer& writer, Prompter& prompter, ByteView codes);

} // namespace mo::production
