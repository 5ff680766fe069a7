// JSON as results and logs have it: a value a line.
#pragma once

#include "libmo/base/error.hpp"
#include "libmo/device/display.hpp"
#include "libmo/text/json_text.hpp"

#include <nlohmann/json_fwd.hpp>

namespace mo {

Json error_json(const Error& error);
/// The result, saying that nothing confirmed it if the display is write-only.
Json qualified(Json result, const std::optional<device::WriteOnly>& write_only);
/// Every control character is escaped, and any byte that is not UTF-8 is replaced.
std::string to_line(const Json& value);

} // namespace mo
