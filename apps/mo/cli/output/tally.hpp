// Prints each unit of `provision` or `verify` as it finishes, and the sum at the end.
#pragma once

#include "apps/mo/cli/context.hpp"
#include "apps/mo/production/station/unit_report.hpp"

#include <nlohmann/json.hpp>

namespace mo::cli {

class Tally {
public:
    /// With no `count`, units come for as long as they are plugged in.
    Tally(Context& context, std::optional<std::size_t> count) : context_(context), count_(count) {}

    void add(const UnitReport& result);
    /// Throws AlreadyReported unless every unit passed. `stoppage` is why others were not started.
    void finish(const std::optional<Error>& stoppage = {});

private:
    Context& context_;
    std::optional<std::size_t> count_;
    Json units_ = Json::array();
    std::size_t passed_ = 0;
    std::size_t repeats_ = 0;
    std::vector<Error> failures_;
    Names failed_units_;
    std::optional<WriteOnly> write_only_; ///< the last such unit
};

} // namespace mo::cli
