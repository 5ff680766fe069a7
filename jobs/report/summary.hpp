// The figures of a report. docs/reference/records.md defines each.
#pragma once

#include "jobs/json_line.hpp"
#include "jobs/report/units.hpp"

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

    /// All but the duplicates' places, flat.
    [[nodiscard]] std::vector<Figure> figures() const;
};

Summary summarise(History& history);

/// As `harmless`, but with no line feed either.
std::string in_a_line(std::string_view text);
/// "line.jsonl:4, 2030-01-31T12:00:00Z, bench-1 /dev/ttyUSB0".
std::string place_of(const LoggedRun& run, const TextPool& texts);
/// Each lists only the first duplicates if they are very many.
std::string text_of(const Summary& summary, const History& history);
Json json_of(const Summary& summary, const History& history);

} // namespace mo
