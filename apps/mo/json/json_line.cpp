#include "apps/mo/json/json_line.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo {

Json error_json(const Error& error) {
    return {{"code", static_cast<int>(error.failure())},
            {"message", error.what()},
            {"hint", error.hint()},
            {"reason", error.reason()}};
}

Json qualified(Json result, const std::optional<device::WriteOnly>& write_only) {
    if (write_only) {
        result["confirmed"] = false;
        result["assumed_baud"] = write_only->assumed_baud ? Json(write_only->assumed_baud->value) : Json();
    }
    return result;
}

// JSON lets DEL and the controls from U+0080 stand as they are, but terminals obey some of them.
std::string to_line(const Json& value) {
    std::string line;
    for (const char letter : value.dump(-1, ' ', false, Json::error_handler_t::replace)) {
        const auto code = static_cast<unsigned char>(letter);
        const bool upper_control = line.ends_with('\xC2') && code < 0xA0;
        if (upper_control) {
            line.pop_back();
        }
        if (upper_control || code == 0x7F) {
            line += fmt::format("\\u{:04x}", code);
        } else {
            line += letter;
        }
    }
    return line;
}

} // namespace mo
