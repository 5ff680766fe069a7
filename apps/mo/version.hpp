// The release's number, as the build gives it.
#pragma once

#include <string_view>

namespace mo::app {

inline constexpr std::string_view version = MO_VERSION;

} // namespace mo::app
