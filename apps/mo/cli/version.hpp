// The release's number, as the build gives it.
#pragma once

#include <string_view>

namespace mo::cli {

inline constexpr std::string_view version = MO_VERSION;

} // namespace mo::cli
