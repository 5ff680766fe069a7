#include "apps/mo/production/report/overview.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace mo::production {
namespace {

constexpr std::size_t max_duplicates_listed = 1000;
constexpr std::array cycle_figures{std::pair{"shortest", &CycleTimes::shortest},
                                   std::pair{"median", &CycleTimes::median},
                                   std::pair{"mean", &CycleTimes::mean}, std::pair{"p95", &CycleTimes::p95},
                                   std::pair{"longest", &CycleTimes::longest}};

double share_of_units(std::size_t part, const Summary& summary) {
    return static_cast<double>(part) / static_cast<double>(summary.units);
}

// One failure in a million must not read as 100%.
std::string yield_line(std::string_view name, std::size_t part, const Summary& summary) {
    const std::size_t whole = summary.units;
    const double percent = std::min(share_of_units(part, summary) * 100, part < whole ? 99.9 : 100);
    return fmt::format("{:<18}{:.1f}% ({} of {})\n", name, percent, grouped(part), counted(whole, "unit"));
}

template <class Item>
std::span<const Item> at_most(const std::vector<Item>& items, std::size_t count) {
    return std::span(items).first(std::min(count, items.size()));
}

Json totals_of(const Summary& summary) {
    const auto time = [](std::int64_t start) { return start == 0 ? Json() : Json(time_text(start)); };
    const auto fraction = [&](std::size_t part) {
        return summary.units == 0 ? Json() : Json(share_of_units(part, summary));
    };
    return {{"from", time(summary.from)},
            {"to", time(summary.to)},
            {"runs", summary.runs},
            {"failed_runs", summary.failed_runs},
            {"unreadable_lines", summary.unreadable_lines},
            {"units", summary.units},
            {"passed", summary.passed_units},
            {"failed", summary.units - summary.passed_units},
            {"not_retested", summary.not_retested},
            {"yield", fraction(summary.passed_units)},
            {"first_pass_yield", fraction(summary.first_pass_units)}};
}

} // namespace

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
    text += yield_line("Yield", summary.passed_units, summary) +
            yield_line("First-pass yield", summary.first_pass_units, summary);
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
                            escape_to_one_line(cause.name));
    }
    text += fmt::format("Duplicates        {}\n",
                        summary.duplicates.empty() ? "none" : grouped(summary.duplicates.size()));
    for (const Duplicate& duplicate : at_most(summary.duplicates, max_duplicates_listed)) {
        text +=
            fmt::format("  serial number {} is on {}:\n", escape_to_one_line(history.texts[duplicate.serial]),
                        counted(duplicate.units, "unit"));
        for (const std::uint32_t run : duplicate.runs) {
            text += fmt::format("    {}\n", location_of(history.runs[run], history.texts));
        }
    }
    return summary.duplicates.size() > max_duplicates_listed ? text + "  and more, which --format csv marks\n"
                                                             : text;
}

Json json_of(const Summary& summary, const History& history) {
    Json value = totals_of(summary);
    value.update({{"cycle", Json()},
                  {"failures", Json::array()},
                  {"duplicate_serials", summary.duplicates.size()},
                  {"duplicates", Json::array()}});
    if (summary.cycle) {
        for (const auto& [name, seconds] : cycle_figures) {
            value["cycle"][name] = *summary.cycle.*seconds;
        }
    }
    for (const Cause& cause : summary.causes) {
        value["failures"].push_back({{"cause", cause.name}, {"count", cause.count}});
    }
    for (const Duplicate& duplicate : at_most(summary.duplicates, max_duplicates_listed)) {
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

std::vector<std::pair<std::string, std::string>> figures_of(const Summary& summary) {
    std::vector<std::pair<std::string, std::string>> figures;
    const Json totals = totals_of(summary);
    for (const auto& [name, value] : totals.items()) {
        figures.emplace_back(name, value.is_null()           ? ""
                                   : value.is_string()       ? value.get<std::string>()
                                   : value.is_number_float() ? fmt::format("{:.6f}", value.get<double>())
                                                             : value.dump());
    }
    for (const auto& [name, seconds] : cycle_figures) {
        figures.emplace_back(fmt::format("cycle_{}", name),
                             summary.cycle ? fmt::format("{:.3f}", *summary.cycle.*seconds) : "");
    }
    figures.emplace_back("duplicate_serials", std::to_string(summary.duplicates.size()));
    for (const Cause& cause : summary.causes) {
        figures.emplace_back("failures: " + cause.name, std::to_string(cause.count));
    }
    return figures;
}

} // namespace mo::production
