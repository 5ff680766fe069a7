// The figures of a report. docs/reference/logs.md defines each.
#pragma once

#include "apps/mo/production/report/units.hpp"

namespace mo {

struct Cause {
    std::string name;
    std::size_t count = 0;
};

/// A name for programs, and a value that is empty where there is nothing to take it from.
struct Figure {
    std::string name;
    std::string value;
};

struct CycleTimes {
    double shortest = 0;
    double median = 0;
    double mean = 0;
    double p95 = 0;
    double longest = 0;
};

struct Summary {
    std::int64_t from = 0;
    std::int64_t to = 0;
    std::size_t runs = 0;
    std::size_t failed_runs = 0;
    std::size_t unreadable_lines = 0;
    std::size_t units = 0;
    std::size_t passed_units = 0;
    std::size_t not_retested = 0; ///< their last run passed, but left out a part that had failed
    std::size_t passed_at_once = 0;
    std::vector<Cause> causes; ///< commonest first
    std::optional<CycleTimes> cycle;
    std::vector<Duplicate> duplicates;

    [[nodiscard]] std::optional<double> share_of_units(std::size_t part) const;
    /// All but the duplicates' places, flat.
    [[nodiscard]] std::vector<Figure> figures() const;
};

Summary summarise(History& history);

} // namespace mo
