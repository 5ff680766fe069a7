#include "apps/mo/line/tally.hpp"

#include "apps/mo/command.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::app {

void Tally::add(const UnitResult& result) {
    std::string text = fmt::format("{} {}", result.error ? "FAIL" : "pass", result.port);
    for (const std::string& line : result.lines) {
        text += "\n  " + line;
    }
    units_.push_back(result.value);
    if (result.error) {
        failures_.push_back(*result.error);
        failed_ports_.push_back(result.port);
    }
    if (streaming_ || !context_.console.json) {
        context_.console.report(result.value, text);
    }
    if (result.error && !context_.console.json) {
        context_.console.error(many_ ? result.error->within(result.port) : *result.error);
    }
}

void Tally::finish() {
    const std::size_t passed = units_.size() - failures_.size();
    Json value{{"passed", passed}, {"failed", failures_.size()}};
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
