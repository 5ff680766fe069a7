// The figures of a report. docs/reference/logs.md defines each.
#pragma once

#include "apps/mo/production/report/history.hpp"

namespace mo::production {

struct Cause {
    std::string name;
    std::size_t count = 0;
};

struct Duplicate {
    TextId serial{};
    std::uint32_t units = 0;
    std::vector<std::uint32_t> runs; ///< the first run of each unit that has it, for up to ten units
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
    std::size_t first_pass_units = 0;
    std::vector<Cause> causes; ///< commonest first
    std::optional<CycleTimes> cycle;
    std::vector<Duplicate> duplicates;
};

/// Also marks each unit's first and last run in `history`, and the runs of duplicates.
Summary summarise(History& history);

/// RFC 4180, a row for each run.
void write_runs_as_csv(const History& history, const ByteSink& sink);
void write_summary_as_csv(const Summary& summary, const ByteSink& sink);

/// A test case for each run and for each duplicate, with the figures as properties.
void write_junit(const Summary& summary, const History& history, const ByteSink& sink);

} // namespace mo::production
