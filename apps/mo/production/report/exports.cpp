#include "apps/mo/production/report/overview.hpp"
#include "apps/mo/production/report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::production {
namespace {

/// Whether a spreadsheet would take the cell for a formula. It skips leading spaces and quotes, and some
/// accept the full-width signs too.
bool starts_formula(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
    return std::ranges::any_of(named("=", "+", "-", "@", "＝", "＋", "－", "＠"),
                               [&](std::string_view status) { return text.starts_with(status); });
}

bool is_plain_cell(std::string_view text) {
    return text.empty() ||
           (text[0] >= '.' && text[0] != '=' && text[0] != '@' && std::ranges::all_of(text, [](char letter) {
                return letter >= ' ' && letter <= '~' && letter != '"' && letter != ',' && letter != ';';
            }));
}

class CsvRow {
public:
    void add(std::initializer_list<std::string_view> cells) {
        for (const std::string_view text : cells) {
            row_ += is_plain_cell(text) ? text : std::string_view(quoted(text));
            row_ += ',';
        }
    }

    void end(const ByteSink& sink) {
        row_.back() = '\r';
        sink(to_bytes(row_ += '\n'));
        row_.clear();
    }

private:
    // Where the separator is a semicolon, a cell also starts after each of those.
    static std::string quoted(std::string_view raw) {
        const std::string text = escape_to_one_line(raw);
        std::string cell = "\"";
        for (std::size_t i = 0; i < text.size(); ++i) {
            if ((i == 0 || text[i - 1] == ';') && starts_formula(std::string_view(text).substr(i))) {
                cell += '\'';
            }
            cell.append(text[i] == '"' ? 2 : 1, text[i]);
        }
        return cell + '"';
    }

    std::string row_;
};

/// For an attribute or an element. XML has no way to write control characters, U+FFFE or U+FFFF.
std::string escape_xml(std::string_view raw) {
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

std::string junit_case(const LoggedRun& run, const TextPool& texts) {
    const std::string_view unit = texts[run.data_has_number ? run.data : run.serial];
    const std::string start =
        fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")",
                    escape_xml(run.station == TextId::empty ? "station" : texts[run.station]),
                    escape_xml(fmt::format("{}{}{} ({}:{})", unit, unit.empty() ? "" : " on ",
                                           texts[run.port], texts[run.log], run.line)),
                    run.duration);
    const std::string failure =
        run.passed ? ""
                   : fmt::format(R"(<failure type="{}" message="{}"/>)", escape_xml(texts[run.cause]),
                                 escape_xml(texts[run.message]));
    return fmt::format("{}>{}<system-out>{} {} by {}</system-out></testcase>\n", start, failure,
                       time_text(run.start), name_of(run.verifies ? Work::verify : Work::provision),
                       escape_xml(run.operator_name == TextId::empty ? "unknown" : texts[run.operator_name]));
}

std::string junit_case(const Duplicate& duplicate, const History& history) {
    std::string locations;
    for (const std::uint32_t run : duplicate.runs) {
        locations += escape_xml(location_of(history.runs[run], history.texts)) + '\n';
    }
    return fmt::format(
        R"(    <testcase classname="serials" name="{0} is unique">)"
        R"(<failure type="duplicate serial" message="serial {0} is on {1} units">{2}</failure></testcase>)"
        "\n",
        escape_xml(history.texts[duplicate.serial]), duplicate.units, locations);
}

} // namespace

void write_runs_as_csv(const History& history, const ByteSink& sink) {
    const TextPool& texts = history.texts;
    // Without a byte-order mark, Excel reads UTF-8 as the local code page.
    sink(to_bytes(texts.is_all_ascii() ? "" : "\xEF\xBB\xBF"));
    sink(to_bytes("time,result,serial,customer_data,customer_data_before,serial_origin,cause,error,duration,"
                  "first_run,last_run,good_unit,duplicate,job,station,operator,port,usb_serial,model,"
                  "firmware,baud,mo_version,manifest_sha256,log,line\r\n"));
    CsvRow row;
    for (const LoggedRun& run : history.runs) {
        const auto flag = [](bool is_set) { return is_set ? "1" : "0"; };
        row.add({time_text(run.start), run.passed ? "pass" : "fail"});
        row.add({texts[run.serial], texts[run.data], texts[run.data_before]});
        row.add({run.origin ? name_of(*run.origin) : "", texts[run.cause], texts[run.message]});
        row.add({fmt::format("{}", run.duration), flag(run.is_first), flag(run.is_last)});
        row.add({flag(run.is_last && run.leaves_unit_good()), flag(run.is_duplicate)});
        row.add({name_of(run.verifies ? Work::verify : Work::provision)});
        row.add({texts[run.station], texts[run.operator_name], texts[run.port], texts[run.usb_serial]});
        row.add({texts[run.model], texts[run.firmware], run.baud == 0 ? "" : std::to_string(run.baud)});
        row.add({texts[run.mo_version], texts[run.manifest], texts[run.log], std::to_string(run.line)});
        row.end(sink);
    }
}

void write_summary_as_csv(const Summary& summary, const ByteSink& sink) {
    sink(to_bytes("figure,value\r\n"));
    CsvRow row;
    for (const auto& [name, value] : figures_of(summary)) {
        row.add({name, value});
        row.end(sink);
    }
}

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
    for (const auto& [name, value] : figures_of(summary)) {
        put(fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", escape_xml(name), escape_xml(value)));
    }
    put("    </properties>\n");
    for (const LoggedRun& run : history.runs) {
        put(junit_case(run, history.texts));
    }
    for (const Duplicate& duplicate : summary.duplicates) {
        put(junit_case(duplicate, history));
    }
    put("  </testsuite>\n</testsuites>\n");
}

} // namespace mo::production
