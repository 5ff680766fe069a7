#include "apps/mo/output/tally.hpp"

#include "apps/mo/command.hpp"
#include "apps/mo/output/facts.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::app {

namespace {

std::string text_of(const UnitReport& report, bool dry_run) {
    std::string text = fmt::format("{} {}{}{}", report.error ? "FAIL" : "pass", report.port,
                                   report.caveats.empty() ? "" : ", but ", join(report.caveats, "; "));
    const auto tell = [&](std::string_view lead, const Names& items) {
        text += items.empty() ? "" : fmt::format("\n  {} {}", lead, join(items));
    };
    if (const auto& changes = report.changes) {
        tell(dry_run ? "would remove" : "removed", changes->removed);
        tell(dry_run ? "would write" : "wrote", changes->written);
        tell(dry_run ? "would set" : "set", changes->settings);
        tell("it cannot keep past power-off:", changes->not_saved);
    }
    if (const auto& findings = report.findings) {
        tell("already right:", findings->unchanged);
        tell("not in the manifest:", findings->extra);
        tell("the display cannot confirm", findings->unconfirmed);
        tell("serial", report.serial ? Names{std::to_string(*report.serial)} : Names{});
    }
    if (report.lock_lifted) {
        text += fmt::format("\n  {}", lifted_lock_advice);
    }
    if (report.aftercare != Aftercare::none) {
        text += "\n  " + advice_for(report.aftercare).substr(1);
    }
    return text;
}

} // namespace

void Tally::add(const UnitReport& result) {
    const Json& value = units_.emplace_back(mo::json_of(result));
    if (result.silent_unit) {
        silent_unit_ = result.silent_unit;
    }
    if (result.error) {
        failures_.push_back(*result.error);
        failed_ports_.push_back(result.port);
    }
    if (streaming_ || !context_.console.json) {
        context_.console.report(value, text_of(result, context_.dry_run));
    }
    if (result.error && !context_.console.json) {
        context_.console.error(many_ ? result.error->within(result.port) : *result.error);
    }
}

void Tally::finish() {
    const std::size_t passed = units_.size() - failures_.size();
    Json value = qualified({{"passed", passed}, {"failed", failures_.size()}}, silent_unit_);
    if (!streaming_) {
        value["units"] = units_;
    }
    if (context_.dry_run) {
        value["dry_run"] = true;
    }
    const auto error = overall_error();
    if (error) {
        value["error"] = error_json(*error);
    }
    context_.console.report(value, many_ ? fmt::format("{} passed, {} failed{}{}", passed, failures_.size(),
                                                       failures_.empty() ? "" : ": ", join(failed_ports_))
                                         : "");
    if (error) {
        throw AlreadyReported{error->failure()};
    }
}

std::optional<Error> Tally::overall_error() const {
    if (interrupt_requested()) {
        return Error(Failure::interrupted, "interrupted");
    }
    if (failures_.size() <= 1) {
        return failures_.empty() ? std::nullopt : std::optional(failures_.front());
    }
    const bool alike =
        std::ranges::count(failures_, failures_.front().failure(), &Error::failure) == std::ssize(failures_);
    return Error(alike ? failures_.front().failure() : Failure::other,
                 counted(failures_.size(), "unit") + " failed");
}

} // namespace mo::app
