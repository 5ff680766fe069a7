#include "apps/mo/production/report/exports.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

/// Whether a spreadsheet would take a cell that starts so for a formula. It passes over spaces and quotes
/// first, and some take the full-width signs too.
bool starts_formula(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \""), text.size()));
    return std::ranges::any_of(named("=", "+", "-", "@", "＝", "＋", "－", "＠"),
                               [&](std::string_view sign) { return text.starts_with(sign); });
}

bool is_plain_cell(std::string_view text) {
    return text.empty() ||
           (text[0] >= '.' && text[0] != '=' && text[0] != '@' && std::ranges::all_of(text, [](char letter) {
                return letter >= ' ' && letter <= '~' && letter != '"' && letter != ',' && letter != ';';
            }));
}

class CsvRow {
public:
    void add(std::string_view text) {
        row_ += is_plain_cell(text) ? text : std::string_view(quoted(text));
        row_ += ',';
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

} // namespace

void write_runs_as_csv(const History& history, const ByteSink& sink) {
    const TextPool& texts = history.texts;
    // Without the mark, Excel reads UTF-8 as its own code page.
    sink(to_bytes(texts.is_all_ascii() ? "" : "\xEF\xBB\xBF"));
    sink(to_bytes(
        "time,result,serial,customer_data,customer_data_before,serial_origin,cause,error,duration,first_run,"
        "last_run,good_unit,duplicate,job,station,operator,port,usb_serial,model,firmware,baud,mo_version,"
        "manifest_"
        "sha256,log,line\r\n"));
    CsvRow row;
    for (const LoggedRun& run : history.runs) {
        row.add(time_text(run.start));
        row.add(run.passed ? "pass" : "fail");
        for (const TextId id : {run.serial, run.data, run.data_before}) {
            row.add(texts[id]);
        }
        const std::optional<SerialOrigin> origin = run.origin;
        row.add(origin ? name_of(*origin) : "");
        row.add(texts[run.cause]);
        row.add(texts[run.message]);
        row.add(fmt::format("{}", run.duration));
        for (const bool flag :
             {run.is_first, run.is_last, run.is_last && run.leaves_unit_good(), run.is_duplicate}) {
            row.add(flag ? "1" : "0");
        }
        row.add(name_of(run.verifies ? Work::verify : Work::provision));
        for (const TextId id :
             {run.station, run.operator_name, run.port, run.usb_serial, run.model, run.firmware}) {
            row.add(texts[id]);
        }
        row.add(run.baud == 0 ? "" : std::to_string(run.baud));
        for (const TextId id : {run.mo_version, run.manifest, run.log}) {
            row.add(texts[id]);
        }
        row.add(std::to_string(run.line));
        row.end(sink);
    }
}

void write_summary_as_csv(const Summary& summary, const ByteSink& sink) {
    sink(to_bytes("figure,value\r\n"));
    CsvRow row;
    for (const Figure& figure : summary.figures()) {
        row.add(figure.name);
        row.add(figure.value);
        row.end(sink);
    }
}

} // namespace mo
