// Which lines of the logs are of one unit, and which serials stand on two.
//
// A display has no number of its own, so a unit is known by the serial that it was given, and a line without
// one is a unit by itself. Lines with one serial are of one unit unless they show otherwise.
#pragma once

#include "apps/mo/production/report/history.hpp"

namespace mo {

struct Duplicate {
    TextId serial{};
    std::uint32_t units = 0;
    std::vector<std::uint32_t> runs; ///< the first of each unit that has it, for up to ten units
};

/// Marks each unit's first and last run, and the runs of duplicates. A serial stops being one when all but
/// one of its units have been given another.
std::vector<Duplicate> follow_units(History& history);

} // namespace mo
