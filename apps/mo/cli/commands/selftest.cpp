// `mo selftest`.
#include "apps/mo/cli/commands/catalogue.hpp"
#include "apps/mo/cli/output/layout.hpp"
#include "apps/mo/cli/output/value_text.hpp"
#include "apps/mo/cli/program.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/device/rescue/rescue.hpp"

#include <fmt/format.h>

namespace mo::cli {
namespace {

struct SelftestRequest {
    Path report = "mo-selftest.txt";
    std::optional<int> spare_id;
};

void selftest(Context& context, const SelftestRequest& request) {
    claim_output(request.report);
    std::string trace;
    ports::ConnectOptions connect_options = context.connect_options();
    connect_options.trace = [&trace, also = connect_options.trace](const std::string& line) {
        trace += line + '\n';
        if (also) {
            also(line);
        }
    };
    const auto connection = context.open(connect_options);
    const device::Display& display = connection->display();
    if (can_read_files(display)) {
        context.warn_if_typed({"id"}, "on a display that can list its files");
    }
    device::Writer* writer = connection->writer(traffic_of_selftest(display));
    if (writer == nullptr) {
        return context.report(json_of(display.identity()), "test", "",
                              fmt::format("the {} with files under free ids", to_string(display.identity())));
    }
    Json checks = Json::array();
    std::vector<Names> rows;
    std::string details;
    const auto save_report = [&] {
        write_file(request.report, to_bytes(fmt::format("mo self-test report 1\nmo {}, {}\n{}\n\n{}\n{}\n{}",
                                                        version, timestamp(), to_string(display.identity()),
                                                        table(rows), details, trace)));
    };
    std::size_t failures = 0;
    try {
        for (const device::CheckResult& check : run_selftest(*writer, request.spare_id)) {
            checks.push_back({{"name", check.name},
                              {"claim", check.claim},
                              {"result", name_of(check.verdict)},
                              {"detail", check.detail}});
            rows.push_back({name_of(check.verdict), check.name, check.claim});
            if (!check.detail.empty()) {
                details += fmt::format("{}: {}\n", check.name, check.detail);
            }
            failures += check.verdict == device::Verdict::failed ? 1 : 0;
        }
        connection->close();
    } catch (const Error& error) {
        details += fmt::format("The test broke off: {}\n", error.what());
        save_report();
        throw error.within("the self-test broke off, and its trace is in " + request.report.string());
    }
    save_report();
    Json value = json_of(display.identity());
    value.update({{"checks", checks}, {"failed", failures}, {"report", request.report.string()}});
    context.console.result(value, fmt::format("{}{} failed. The reasons and the trace are in {}", table(rows),
                                              counted(failures, "check"), request.report.string()));
    if (failures > 0) {
        throw AlreadyReported{Failure::differs};
    }
}

Command selftest_command(Context& context) {
    auto request = std::make_shared<SelftestRequest>();
    return {.name = "selftest",
            .group = Group::display,
            .uses = Uses::display | Uses::dry_run,
            .summary = "Try mo's assumptions on a real display",
            .details = "It uses only free ids and removes what it stores. It draws on the screen, and leaves "
                       "font 1 chosen. A failed check exits with 8.",
            .example = "mo selftest -o report.txt",
            .options =
                Options{option::output("output", "FILE", request->report,
                                       "Where to write the report (default mo-selftest.txt)")
                            .as(FileUse::output_in_place)
                            .with_extension(".txt")
                            .with_short_name('o'),
                        option::number("id", "N", request->spare_id, 0, 255,
                                       "An id that is free, for a display that cannot list its files")} +
                context.boost_options(),
            .run = [&context, request] { selftest(context, *request); }};
}

} // namespace

Commands selftest_commands(Context& context) {
    return {selftest_command(context)};
}

} // namespace mo::cli
