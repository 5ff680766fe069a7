// `mo report`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/file_names.hpp"
#include "apps/mo/production/report/overview.hpp"
#include "apps/mo/production/report/summary.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace mo::cli {
enum class ReportFormat { text, csv, junit };
constexpr auto names_for(ReportFormat /*tag*/) {
    return named("text", "csv", "junit");
}

namespace {

struct ReportRequest {
    std::vector<Path> logs;
    std::optional<ReportFormat> format;
    bool summary = false;
    std::optional<Path> output;
};

ReportFormat format_for(const ReportRequest& request) {
    const std::string extension = lower_case(request.output.value_or("").extension().string());
    return request.format.value_or(extension == ".csv"   ? ReportFormat::csv
                                   : extension == ".xml" ? ReportFormat::junit
                                                         : ReportFormat::text);
}

void report_on_logs(Context& context, const ReportRequest& request) {
    const ReportFormat format = format_for(request);
    const Path output = request.output.value_or("-");
    production::refuse_to_replace_log(output);
    const bool wants_json = !request.format && lower_case(output.extension().string()) == ".json";
    const std::string_view ending =
        wants_json ? ".json" : named(".txt", ".csv", ".xml").at(static_cast<std::size_t>(format));
    warn_of_misleading_name(context.console, output, ending,
                            request.format ? "" : "for a spreadsheet, name it .csv");
    if (format != ReportFormat::csv) {
        context.warn_if_typed({"summary"}, "on another format than CSV");
    }
    production::History history = production::read_history(request.logs, context.console);
    const production::Summary summary = summarise(history);
    const std::string text = text_of(summary, history);
    Json value = json_of(summary, history);
    if (format == ReportFormat::text && !request.output) {
        return context.console.result(value, text);
    }
    context.console.stdout_has_data = is_stdio(output) && !context.dry_run;
    if (!context.dry_run) {
        write_in_parts(output, [&](const ByteSink& sink) {
            switch (format) {
            case ReportFormat::text: return sink(to_bytes(wants_json ? to_line(value) + '\n' : text));
            case ReportFormat::csv:
                return request.summary ? write_summary_as_csv(summary, sink)
                                       : write_runs_as_csv(history, sink);
            case ReportFormat::junit: return write_junit(summary, history, sink);
            }
        });
    }
    value["output"] = output.string();
    if (is_stdio(output) && !context.dry_run) {
        return context.console.report(value, format == ReportFormat::text ? "" : text);
    }
    context.report(value, "write", "wrote", fmt::format("{}: {}", output.string(), text));
}

Command report_command(Context& context) {
    auto request = std::make_shared<ReportRequest>();
    return {.name = "report",
            .group = Group::production,
            .uses = Uses::dry_run,
            .summary = "Give the yield, failures and duplicate serial numbers in logs",
            .details = "CSV has a row for each run, and JUnit a test case for each run and each duplicate. "
                       "It exits with 0 "
                       "whatever the logs show.",
            .example = "mo report line.jsonl -o shift.csv",
            .arguments = {option::path("log", "LOG", request->logs,
                                       "What --log has written, with any release of mo")
                              .needed()},
            .options = {option::choice<ReportFormat>(
                            "format", request->format,
                            "Default: csv for OUT.csv, junit for OUT.xml, JSON for OUT.json, or text"),
                        option::flag("summary", request->summary,
                                     "In CSV, give the figures in place of the runs"),
                        option::output("output", "OUT", request->output, "Where to write it (default stdout)")
                            .with_short_name('o')},
            .run = [&context, request] { report_on_logs(context, *request); }};
}

} // namespace

Commands report_commands(Context& context) {
    return {report_command(context)};
}

} // namespace mo::cli
