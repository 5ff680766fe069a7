// Digests, to check a file's content and to name what the state folder keeps.
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

/// As `sha256sum` prints it. It is written out here because loading a crypto library would slow every
/// command.
std::string sha256(ByteView bytes);
/// The start of the SHA-256, for the name of a file in the state folder.
inline std::string short_digest(ByteView bytes) {
    return sha256(bytes).substr(0, 16);
}

} // namespace mo
