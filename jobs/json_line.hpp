// JSON as results and logs have it: a value a line.
#pragma once

#include "libmo/base/error.hpp"

#include <nlohmann/json_fwd.hpp>

namespace mo {

using Json = nlohmann::ordered_json;

Json error_json(const Error& error);
/// Every control character is escaped, and any byte that is not UTF-8 is replaced.
std::string to_line(const Json& value);

} // namespace mo
