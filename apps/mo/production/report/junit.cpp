#include "apps/mo/production/report/exports.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

/// For an attribute or an element. XML has no way to write control characters, U+FFFE or U+FFFF.
std::string as_xml(std::string_view raw) {
    const bool is_printable_ascii =
        std::ranges::all_of(raw, [](char letter) { return letter >= ' ' && letter <= '~'; });
    const std::string text = is_printable_ascii ? std::string(raw) : escape_to_one_line(raw);
    std::string xml;
    for (const char letter : text) {
        switch (letter) {
        case '&': xml += "&amp;"; break;
        case '<': xml += "&lt;"; break;
        case '>': xml += "&gt;"; break;
        case '"': xml += "&quot;"; break;
        case '\'': xml += "&apos;"; break;
        default: xml += (letter == '\xBE' || letter == '\xBF') && xml.ends_with("\xEF\xBF") ? '\xBD' : letter;
        }
    }
    return xml;
}

std::string case_for(const LoggedRun& run, const TextPool& texts) {
    const std::string_view unit = texts[run.shows_serial ? run.data : run.serial];
    const std::string start =
        fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                    as_xml(run.station == TextId::empty ? "station" : texts[run.station]),
                    as_xml(fmt::format("{}{}{} ({}:{})", unit, unit.empty() ? "" : " on ", texts[run.port],
                                       texts[run.log], run.line)),
                    run.duration);
    const std::string failure = run.passed
                                    ? ""
                                    : fmt::format(R"(<failure type="{}" message="{}"/>)",
                                                  as_xml(texts[run.cause]), as_xml(texts[run.message]));
    return fmt::format("{}>{}<system-out>{} {} by {}</system-out></testcase>\n", start, failure,
                       time_text(run.start), name_of(run.verifies ? Work::verify : Work::provision),
                       as_xml(run.operator_name == TextId::empty ? "unknown" : texts[run.operator_name]));
}

std::string case_for(const Duplicate& duplicate, const History& history) {
    std::string places;
    for (const std::uint32_t run : duplicate.runs) {
        places += as_xml(place_of(history.runs[run], history.texts)) + '\n';
    }
    return fmt::format(
        R"(    <testcase classname="serials" name="{0} is unique">)"
        R"(<failure type="duplicate serial" message="serial {0} is on {1} units">{2}</failure></testcase>)"
        "\n",
        as_xml(history.texts[duplicate.serial]), duplicate.units, places);
}

} // namespace

void write_junit(const Summary& summary, const History& history, const ByteSink& sink) {
    const auto put = [&](const std::string& text) { sink(to_bytes(text)); };
    double seconds = 0;
    for (const LoggedRun& run : history.runs) {
        seconds += run.duration;
    }
    const std::string counts = fmt::format(R"(tests="{}" failures="{}" errors="0" time="{:.3f}")",
                                           summary.runs + summary.duplicates.size(),
                                           summary.failed_runs + summary.duplicates.size(), seconds);
    put(fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"mo\" "
                    "{0}>\n    <properties>\n",
                    counts));
    for (const Figure& figure : summary.figures()) {
        put(fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", as_xml(figure.name),
                        as_xml(figure.value)));
    }
    put("    </properties>\n");
    for (const LoggedRun& run : history.runs) {
        put(case_for(run, history.texts));
    }
    for (const Duplicate& duplicate : summary.duplicates) {
        put(case_for(duplicate, history));
    }
    put("  </testsuite>\n</testsuites>\n");
}

} // namespace mo
