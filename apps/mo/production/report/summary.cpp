#include "apps/mo/production/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace mo {
namespace {

double to_thousandths(double value) {
    return std::round(value * 1000) / 1000;
}

// A verify takes less time, and would hide what a unit costs the line.
std::optional<CycleTimes> cycle_times(const std::deque<LoggedRun>& runs) {
    const bool only_verifies = std::ranges::all_of(runs, [](const LoggedRun& run) { return run.verifies; });
    std::vector<float> times;
    for (const LoggedRun& run : runs) {
        if (run.is_timed && !run.was_interrupted && run.verifies == only_verifies) {
            times.push_back(run.duration);
        }
    }
    if (times.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(times);
    const std::size_t count = times.size();
    return CycleTimes{
        to_thousandths(times.front()), to_thousandths((times[(count - 1) / 2] + times[count / 2]) / 2),
        to_thousandths(std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(count)),
        to_thousandths(times[divide_up(count * 95, 100) - 1]), to_thousandths(times.back())};
}

} // namespace

Summary summarise(History& history) {
    Summary summary{.runs = history.runs.size(),
                    .unreadable_lines = history.unreadable_lines,
                    .cycle = cycle_times(history.runs),
                    .duplicates = follow_units(history)};
    std::map<std::string_view, std::size_t> causes;
    for (const LoggedRun& run : history.runs) {
        if (run.start != 0) {
            summary.from = summary.from == 0 ? run.start : std::min(summary.from, run.start);
            summary.to = std::max(summary.to, run.start + static_cast<std::int64_t>(run.duration));
        }
        summary.units += run.is_first ? 1 : 0;
        summary.passed_at_once += run.is_first && run.passed ? 1 : 0;
        summary.passed_units += run.is_last && run.leaves_unit_good() ? 1 : 0;
        summary.not_retested += run.is_last && run.passed && run.owes_a_test ? 1 : 0;
        if (!run.passed) {
            ++summary.failed_runs;
            ++causes[history.texts[run.cause]];
        }
    }
    for (const auto& [name, count] : causes) {
        summary.causes.push_back({std::string(name), count});
    }
    std::ranges::stable_sort(summary.causes, std::greater{}, &Cause::count);
    return summary;
}

std::optional<double> Summary::share_of_units(std::size_t part) const {
    return units == 0 ? std::nullopt : std::optional(static_cast<double>(part) / static_cast<double>(units));
}

std::vector<Figure> Summary::figures() const {
    const auto fraction = [&](std::size_t part) {
        return units == 0 ? "" : fmt::format("{:.6f}", share_of_units(part).value_or(0));
    };
    const auto seconds = [&](double CycleTimes::* which) {
        return cycle ? fmt::format("{:.3f}", *cycle.*which) : "";
    };
    std::vector<Figure> all{{"from", time_text(from)},
                            {"to", time_text(to)},
                            {"runs", std::to_string(runs)},
                            {"failed_runs", std::to_string(failed_runs)},
                            {"unreadable_lines", std::to_string(unreadable_lines)},
                            {"units", std::to_string(units)},
                            {"passed", std::to_string(passed_units)},
                            {"failed", std::to_string(units - passed_units)},
                            {"not_retested", std::to_string(not_retested)},
                            {"yield", fraction(passed_units)},
                            {"first_pass_yield", fraction(passed_at_once)},
                            {"cycle_shortest", seconds(&CycleTimes::shortest)},
                            {"cycle_median", seconds(&CycleTimes::median)},
                            {"cycle_mean", seconds(&CycleTimes::mean)},
                            {"cycle_p95", seconds(&CycleTimes::p95)},
                            {"cycle_longest", seconds(&CycleTimes::longest)},
                            {"duplicate_serials", std::to_string(duplicates.size())}};
    for (const Cause& cause : causes) {
        all.push_back({"failures: " + cause.name, std::to_string(cause.count)});
    }
    return all;
}

} // namespace mo
