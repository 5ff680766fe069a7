// JSON as results and logs have it: a value a line.
#pragma once

#include "converters/json_text.hpp"
#include "libmo/base/error.hpp"
#include "libmo/device/silent_unit.hpp"

#include <nlohmann/json_fwd.hpp>

namespace mo {

Json error_json(const Error& error);
/// The result, saying that nothing confirmed it if the unit only listens.
Json qualified(Json result, const std::optional<SilentUnit>& silent_unit);
/// Every control character is escaped, and any byte that is not UTF-8 is replaced.
std::string to_line(const Json& value);

} // namespace mo
