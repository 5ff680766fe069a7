#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

/// As `sha256sum` prints it. It is written out here because loading a crypto library would slow every
/// command.
std::string sha256(ByteView bytes);

} // namespace mo
