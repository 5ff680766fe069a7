// A report as CSV or JUnit XML. Strings from the logs are escaped, so none can act as a formula or markup.
#pragma once

#include "apps/mo/production/report/summary.hpp"

namespace mo::production {

/// RFC 4180, a row for each run.
void write_runs_as_csv(const History& history, const ByteSink& sink);
void write_summary_as_csv(const Summary& summary, const ByteSink& sink);

/// A test case for each run and for each duplicate, with the figures as properties.
void write_junit(const Summary& summary, const History& history, const ByteSink& sink);

} // namespace mo::production
