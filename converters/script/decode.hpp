// From the bytes that a display is sent back to a script that a person can read.
#pragma once

#include "libmo/protocol/command_set.hpp"

namespace mo {

/// Script text that gives exactly these bytes again.
std::string decode_script(ByteView bytes, const CommandSet& commands);

} // namespace mo
