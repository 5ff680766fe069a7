#include "libmo/protocol/serial_pattern.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"

#include <fmt/format.h>

#include <charconv>

namespace mo {

std::optional<SerialPattern> SerialPattern::in(std::string_view value) {
    constexpr std::string_view opening = "{serial";
    const std::size_t start = lower_case(value).find(opening);
    if (start == std::string::npos) {
        return std::nullopt;
    }
    const std::string_view rest = value.substr(start + opening.size());
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos || (end > 0 && rest[0] != ':') || in(rest.substr(end))) {
        throw Error(Failure::usage, fmt::format("'{}' has no usable place for the serial number", value),
                    "write {serial} or {serial:06}, once");
    }
    SerialPattern pattern;
    pattern.before_ = value.substr(0, start);
    pattern.after_ = rest.substr(end + 1);
    if (end > 0) {
        pattern.digits_ = parse_number_in(rest.substr(1, end - 1), 1, 16, "the digits of {serial}");
    }
    return pattern;
}

std::string SerialPattern::with(int serial) const {
    return fmt::format("{}{:0{}}{}", before_, serial, digits_, after_);
}

std::optional<int> SerialPattern::number_in(std::string_view value) const {
    if (value.size() <= before_.size() + after_.size()) {
        return std::nullopt;
    }
    int serial = -1;
    std::from_chars(value.data() + before_.size(), value.data() + value.size() - after_.size(), serial);
    return serial >= 0 && with(serial) == value ? std::optional(serial) : std::nullopt;
}

} // namespace mo
