#include "libmo/emulator/faults.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <limits>

namespace mo::emulator {

void Faults::add(std::string_view spec) {
    const auto parts = split(spec, ':');
    const bool has_values = parts.size() == 2 || parts.size() == 3;
    if ((parts[0] == "bridge" && adapter.bridge) || (parts[0] == "max-baud" && adapter.max_baud) ||
        (parts[0] == "slow-cable" && cable_limit) ||
        (parts[0] == "shifted-touch" && defects.touch_shift != Point{})) {
        repeated.emplace_back(spec);
    }
    if (parts.size() == 2 && parts[0] == "dead-key" && parts[1].size() == 1) {
        const char letter = lower_case(parts[1])[0];
        defects.dead_keys.insert(letter - 'a');
    } else if (has_values && parts[0] == "stuck-column") {
        defects.stuck_columns[parse_number_in(parts[1], 0, 255, "a stuck column")] =
            parts.size() == 2 || choose(parts[2], {"off", "on"}, "state") == 1;
    } else if (has_values && parts[0] == "shifted-touch") {
        const auto shift = [](std::string_view text) { return parse_number_in(text, -255, 255, "a shift"); };
        defects.touch_shift = {shift(parts[1]), parts.size() == 3 ? shift(parts[2]) : 0};
    } else if (parts.size() == 2 && (parts[0] == "max-baud" || parts[0] == "bridge")) {
        (parts[0] == "bridge" ? adapter.bridge : adapter.max_baud) =
            Baud{parse_number_in(parts[1], 300, 1'000'000, "an adapter's baud rate")};
    } else if (spec == "local-echo") {
        adapter.local_echo = true;
    } else if (parts.size() == 1 && fault_forms.find(std::string(spec) + ':') == std::string_view::npos) {
        quirks.insert(parse_enum<Quirk>(spec, "fault"));
    } else if (has_values && parts[0] == "slow-cable") {
        if (parts.size() == 3) {
            cable_period = parse_number_in(parts[2], 1, 1000000, "a slow cable's period");
        }
        cable_limit = Baud{parse_number_in(parts[1], 300, 1'000'000, "a slow cable's baud rate")};
    } else if (parts.size() == 3 || parts.size() == 4) {
        // In the order of Mishap. The delay outlasts the watchdog.
        constexpr std::array usual_values{0, 0x01, 0x55, 3000, int{'A'}, 0, 0};
        const auto mishap = parse_enum<Mishap>(parts[0], "fault");
        const int position =
            parse_number_in(parts[2], 0, std::numeric_limits<int>::max(), "a fault's position");
        const int value =
            parts.size() == 4
                ? parse_number_in(parts[3], 0, mishap == Mishap::delay ? 600'000 : 0xFF, "a fault's value")
                : usual_values.at(static_cast<std::size_t>(mishap));
        single.push_back(
            {mishap, parse_enum<Way>(parts[1], "direction"), static_cast<std::size_t>(position), value});
    } else {
        throw Error(
            Failure::usage, fmt::format("'{}' is not a fault", spec),
            fmt::format("write KIND:in|out:POSITION[:VALUE], as in flip:out:20, or one of {}", fault_forms));
    }
}

} // namespace mo::emulator
