// A report's figures as `mo report` prints them.
#pragma once

#include "apps/mo/json/json_line.hpp"
#include "apps/mo/production/report/summary.hpp"

namespace mo::production {

/// Both list only the first 1,000 duplicates.
std::string text_of(const Summary& summary, const History& history);
Json json_of(const Summary& summary, const History& history);
/// The same figures as flat names and values, for CSV and JUnit. A value is empty if there is no data for it.
std::vector<std::pair<std::string, std::string>> figures_of(const Summary& summary);

} // namespace mo::production
