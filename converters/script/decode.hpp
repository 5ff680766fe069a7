// Disassembles a display's command stream into script text.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo::script {

/// Returns script text that compiles back to exactly these bytes.
std::string decode_script(ByteView bytes, const CommandSet& commands);

} // namespace mo::script
