#include "libmo/emulator/faults.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <limits>

namespace mo::emulator {

void Faults::add(std::string_view spec) {
    const auto parts = split(spec, ':');
    if (parts.size() == 1) {
        quirks.insert(parse_enum<Quirk>(spec, "fault"));
    } else if (parts.size() <= 3 && parts[0] == "slow-cable") {
        if (parts.size() == 3) {
            cable_period = parse_number_in(parts[2], 1, 1000000, "a slow cable's period");
        }
        cable_limit = Baud{parse_number_in(parts[1], 300, 1'000'000, "a slow cable's rate")};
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
        throw Error(Failure::usage, fmt::format("'{}' is not a fault", spec),
                    "write KIND:in|out:POSITION[:VALUE], as in flip:out:20, or slow-cable:RATE");
    }
}

} // namespace mo::emulator
