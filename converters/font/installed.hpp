#pragma once

#include "libmo/base/files.hpp"

#include <optional>

namespace mo {

/// A font of the system's that has about this name. It is only for hints: were it used unasked, the same
/// command would give other bytes on another computer.
std::optional<Path> installed_font_like(const Path& wanted);

} // namespace mo
