// An emulated display as JSON: {"format": "mo emulator state", "version": 1, "model", "firmware", "state"}.
// A field that is absent keeps its default, so later versions can add fields without a migration.
#pragma once

#include "libmo/emulator/unit.hpp"

namespace mo::emulator_host {

std::string encode_state(const emulator::Unit& unit);
/// Anything that the emulator could not have written is an input error.
emulator::Unit decode_state(std::string_view text);

} // namespace mo::emulator_host
