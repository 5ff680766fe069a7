#include "converters/option.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

namespace mo {

Option option::flag(const std::string& name, bool& target, const std::string& help, bool value) {
    return {name, "", help, Takes::nothing, [&target, value](std::string_view) { target = value; }};
}

Option option::parsed(const std::string& name, const std::string& value_name, const std::string& help,
                      std::function<void(std::string_view)> set) {
    return {name, value_name, help, Takes::text, std::move(set)};
}

Option option::seconds(const std::string& name, std::optional<Duration>& target, Duration least,
                       const std::string& help) {
    return parsed(name, "SECONDS", help, [name, &target, least](std::string_view value) {
        constexpr int most_seconds = 1'000'000;
        const std::size_t point = std::min(value.find('.'), value.size());
        std::string thousandths(value.substr(std::min(point + 1, value.size())));
        const bool only_digits = thousandths.find_first_not_of("0123456789") == std::string::npos;
        const auto whole = point == 0 && !thousandths.empty() ? 0 : parse_number(value.substr(0, point));
        thousandths.resize(3, '0');
        const bool is_plain = only_digits && whole && !value.starts_with('-') && *whole <= most_seconds;
        const Duration time = is_plain ? (whole.value_or(0) * 1s) + (std::stoi(thousandths) * 1ms) : 0s;
        if (!is_plain || time < least) {
            throw Error(Failure::usage, fmt::format("{} must be {} to {} seconds, not '{}'", name,
                                                    in_seconds(least), most_seconds, value));
        }
        target = time;
    });
}

std::string_view option::not_empty(std::string_view value, const std::string& name) {
    if (value.empty()) {
        throw Error(Failure::usage, fmt::format("the value of {} is empty", name),
                    "give it one, or leave it out");
    }
    return value;
}

std::vector<int> parse_numbers(std::string_view text, std::string_view form) {
    constexpr int largest_coordinate = 1'000'000;
    const auto parts = split(text, ',');
    const auto names = split(form, ',');
    if (parts.size() != names.size()) {
        throw Error(Failure::usage, fmt::format("'{}' is not of the form {}", text, form));
    }
    std::vector<int> numbers;
    numbers.reserve(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
        numbers.push_back(
            parse_number_in(parts[i], 0, largest_coordinate, fmt::format("{} of {}", names[i], form)));
    }
    return numbers;
}

Point parse_point(std::string_view text) {
    const auto numbers = parse_numbers(text, "X,Y");
    return {numbers[0], numbers[1]};
}

Size parse_size(std::string_view text) {
    const std::string lower = lower_case(text);
    // Skip the x of a 0x prefix when looking for the separator.
    const std::size_t times =
        lower.find_first_of("x,", lower.starts_with("0x") && lower.find('x', 2) != std::string::npos ? 2 : 0);
    if (times == std::string::npos) {
        throw Error(Failure::usage, fmt::format("'{}' is not of the form WxH", text));
    }
    constexpr int largest = 4096;
    return {parse_number_in(lower.substr(0, times), 1, largest, "W of WxH"),
            parse_number_in(lower.substr(times + 1), 1, largest, "H of WxH")};
}

} // namespace mo
