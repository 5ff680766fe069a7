#pragma once

#include "libmo/base/files.hpp"
#include "libmo/protocol/identity.hpp"

namespace mo {

/// Writes a copy under the state folder, and gives its path.
Path save_safety_copy(const Identity& unit, const std::string& ending, ByteView content);

} // namespace mo
