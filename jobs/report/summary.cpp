#include "jobs/report/summary.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace mo {
namespace {

constexpr std::size_t most_duplicates_listed = 1000;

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

std::optional<double> share(std::size_t part, std::size_t whole) {
    return whole == 0 ? std::nullopt : std::optional(static_cast<double>(part) / static_cast<double>(whole));
}

// One failure in a million must not read as 100%.
std::string yield_line(std::string_view name, std::size_t part, std::size_t whole) {
    const double percent = std::min(share(part, whole).value_or(0) * 100, part < whole ? 99.9 : 100);
    return fmt::format("{:<18}{:.1f}% ({} of {})\n", name, percent, grouped(part), counted(whole, "unit"));
}

template <class Item>
std::span<const Item> at_most(const std::vector<Item>& items, std::size_t count) {
    return std::span(items).first(std::min(count, items.size()));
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

std::vector<Figure> Summary::figures() const {
    const auto fraction = [&](std::size_t part) {
        return units == 0 ? "" : fmt::format("{:.6f}", *share(part, units));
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

std::string text_of(const Summary& summary, const History& history) {
    std::string text = fmt::format("{} in {}", counted(summary.runs, "run"), counted(history.logs, "log"));
    text += summary.from == 0
                ? ""
                : fmt::format(", from {} to {}", time_text(summary.from), time_text(summary.to));
    text += summary.unreadable_lines == 0
                ? "\n"
                : fmt::format("; {} could not be read\n", counted(summary.unreadable_lines, "line"));
    if (summary.units == 0) {
        return text;
    }
    text += yield_line("Yield", summary.passed_units, summary.units) +
            yield_line("First-pass yield", summary.passed_at_once, summary.units);
    if (const auto& cycle = summary.cycle) {
        text += fmt::format("Cycle time        median {:.2f} s, mean {:.2f} s, 95% within {:.2f} s, from "
                            "{:.2f} to {:.2f} s\n",
                            cycle->median, cycle->mean, cycle->p95, cycle->shortest, cycle->longest);
    }
    if (summary.not_retested > 0) {
        text += fmt::format(
            "Not retested      {}, counted as failed: a later run passed without the failed part\n",
            counted(summary.not_retested, "unit"));
    }
    text += fmt::format("Failed runs       {}\n", grouped(summary.failed_runs));
    for (const Cause& cause : summary.causes) {
        text += fmt::format("  {:>{}}  {}\n", grouped(cause.count), grouped(summary.causes[0].count).size(),
                            in_a_line(cause.name));
    }
    text += fmt::format("Duplicate serials {}\n",
                        summary.duplicates.empty() ? "none" : grouped(summary.duplicates.size()));
    for (const Duplicate& duplicate : at_most(summary.duplicates, most_duplicates_listed)) {
        text += fmt::format("  serial {} is on {}:\n", in_a_line(history.texts[duplicate.serial]),
                            counted(duplicate.units, "unit"));
        for (const std::uint32_t run : duplicate.runs) {
            text += fmt::format("    {}\n", place_of(history.runs[run], history.texts));
        }
    }
    return summary.duplicates.size() > most_duplicates_listed
               ? text + "  and more, which --format csv marks\n"
               : text;
}

Json json_of(const Summary& summary, const History& history) {
    const auto time = [](std::int64_t start) { return start == 0 ? Json() : Json(time_text(start)); };
    const auto fraction = [&](std::size_t part) {
        return summary.units == 0 ? Json() : Json(*share(part, summary.units));
    };
    Json value{{"from", time(summary.from)},
               {"to", time(summary.to)},
               {"runs", summary.runs},
               {"failed_runs", summary.failed_runs},
               {"unreadable_lines", summary.unreadable_lines},
               {"units", summary.units},
               {"passed", summary.passed_units},
               {"failed", summary.units - summary.passed_units},
               {"not_retested", summary.not_retested},
               {"yield", fraction(summary.passed_units)},
               {"first_pass_yield", fraction(summary.passed_at_once)},
               {"cycle", Json()},
               {"failures", Json::array()},
               {"duplicate_serials", summary.duplicates.size()},
               {"duplicates", Json::array()}};
    if (const auto& cycle = summary.cycle) {
        value["cycle"] = {{"shortest", cycle->shortest},
                          {"median", cycle->median},
                          {"mean", cycle->mean},
                          {"p95", cycle->p95},
                          {"longest", cycle->longest}};
    }
    for (const Cause& cause : summary.causes) {
        value["failures"].push_back({{"cause", cause.name}, {"count", cause.count}});
    }
    for (const Duplicate& duplicate : at_most(summary.duplicates, most_duplicates_listed)) {
        Json lines = Json::array();
        for (const std::uint32_t run : duplicate.runs) {
            lines.push_back(
                {{"log", history.texts[history.runs[run].log]}, {"line", history.runs[run].line}});
        }
        value["duplicates"].push_back(
            {{"serial", history.texts[duplicate.serial]}, {"units", duplicate.units}, {"lines", lines}});
    }
    return value;
}

} // namespace mo
