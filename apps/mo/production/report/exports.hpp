// A report for other programs. Whatever a unit, a label or an operator has put in a log stays text in each.
#pragma once

#include "apps/mo/production/report/summary.hpp"

namespace mo {

/// RFC 4180, a row for each run.
void write_runs_as_csv(const History& history, const ByteSink& sink);
/// A row for each figure.
void write_summary_as_csv(const Summary& summary, const ByteSink& sink);

/// A test case for each run and for each duplicate, with the figures as properties.
void write_junit(const Summary& summary, const History& history, const ByteSink& sink);

} // namespace mo
