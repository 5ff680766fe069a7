#include "apps/mo/cli/output/tally.hpp"

#include "apps/mo/cli/command.hpp"
#include "apps/mo/cli/output/value_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::cli {
namespace {

std::string text_of(const production::UnitReport& report, bool dry_run) {
    std::string text = fmt::format("{} {}{}{}", report.error ? "FAIL" : "pass", report.port,
                                   report.caveats.empty() ? "" : ", but ", join(report.caveats, "; "));
    const auto add_list = [&](std::string_view lead, const Names& items) {
        text += items.empty() ? "" : fmt::format("\n  {} {}", lead, join(items));
    };
    add_list(dry_run ? "would remove" : "removed", report.changes.removed);
    add_list(dry_run ? "would write" : "wrote", report.changes.written);
    add_list(dry_run ? "would set" : "set", report.changes.settings);
    add_list("it cannot keep past power-off:", report.changes.not_saved);
    add_list("already right:", report.findings.unchanged);
    add_list("not in the manifest:", report.findings.extra);
    add_list("the display cannot confirm", report.findings.unconfirmed);
    add_list("serial", report.serial ? Names{report.serial->text} : Names{});
    add_list("would give it serial number", report.next_serial ? Names{report.next_serial->text} : Names{});
    Names good_parts;
    for (const production::PartResult& part : report.test.value_or(production::TestResult{}).parts) {
        if (part.outcome == production::Outcome::pass) {
            good_parts.push_back(name_of(part.part));
        }
    }
    add_list("passed the test of", good_parts);
    if (report.lock_lifted) {
        text += fmt::format("\n  {}", lifted_lock_advice);
    }
    if (report.power_cycle != device::PowerCycle::not_needed) {
        text += "\n  " + advice_for(report.power_cycle).substr(1);
    }
    return text;
}

} // namespace

void Tally::add(const production::UnitReport& result) {
    if (result.is_repeat) {
        ++repeats_;
        return context_.console.warning(
            fmt::format("{}: {} has passed in this run already, so it is not counted again. If this is "
                        "another display, it is a duplicate: set it aside",
                        result.port, result.serial_value));
    }
    const Json value = production::json_of(result);
    if (count_) {
        units_.push_back(value);
    }
    if (result.write_only) {
        write_only_ = result.write_only;
    }
    if (result.error) {
        failures_.push_back(*result.error);
        failed_units_.push_back(result.serial_value.empty()
                                    ? result.port
                                    : fmt::format("{} ({})", result.port, result.serial_value));
    } else {
        ++passed_;
    }
    if (!count_ || !context_.console.json) {
        context_.console.report(value, text_of(result, context_.dry_run));
    }
    if (result.error && !context_.console.json) {
        context_.console.error(count_ != 1U &&
                                       !std::string_view(result.error->what()).starts_with(result.port)
                                   ? result.error->within(result.port)
                                   : *result.error);
    }
}

void Tally::finish(const std::optional<Error>& stop_error) {
    const std::size_t not_started = count_ ? *count_ - passed_ - failures_.size() : 0;
    Json value = qualified({{"passed", passed_}, {"failed", failures_.size()}}, write_only_);
    std::string text = fmt::format("{} passed, {} failed{}{}", passed_, failures_.size(),
                                   failures_.empty() ? "" : ": ", join(failed_units_));
    if (not_started > 0) {
        value["not_started"] = not_started;
        text += fmt::format("; {} not started", not_started);
    }
    if (repeats_ > 0) {
        value["seen_again"] = repeats_;
        text += fmt::format("; {} seen again", repeats_);
    }
    if (count_) {
        value["units"] = units_;
    }
    if (context_.dry_run) {
        value["dry_run"] = true;
    }
    const auto error = production::failure_of_run(failures_, stop_error);
    if (error) {
        value["error"] = error_json(*error);
    }
    if (stop_error && !context_.console.json) {
        context_.console.error(*stop_error);
    }
    context_.console.report(value, count_ != 1U ? text : "");
    if (error) {
        throw AlreadyReported{error->failure()};
    }
}

} // namespace mo::cli
