// Prints the result of each display of `provision` or `verify` as it finishes, and the totals at the end.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "apps/mo/production/station/unit_report.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {

class Tally {
public:
    /// `count` is empty under `--watch`, where the number of displays is not known.
    Tally(Context& context, std::optional<std::size_t> count) : context_(context), count_(count) {}

    void add(const production::UnitReport& result);
    /// Throws AlreadyReported unless every display passed. `stop_error` is why others were not started.
    void finish(const std::optional<Error>& stop_error = {});

private:
    Context& context_;
    std::optional<std::size_t> count_;
    Json units_ = Json::array();
    std::size_t passed_ = 0;
    std::size_t repeats_ = 0;
    std::vector<Error> failures_;
    Names failed_units_;
    std::optional<device::WriteOnly> write_only_; ///< of the last write-only display
};

} // namespace mo::cli
