// Prints each unit of `provision` or `verify` as it finishes, and the sum at the end.
#pragma once

#include "apps/mo/context.hpp"
#include "jobs/production/unit_report.hpp"

#include <nlohmann/json.hpp>

namespace mo::app {

class Tally {
public:
    /// With no `count`, units come for as long as they are plugged in.
    Tally(Context& context, std::optional<std::size_t> count)
        : context_(context), streaming_(!count), many_(count != 1) {}

    void add(const UnitReport& result);
    /// Throws AlreadyReported unless every unit passed.
    void finish();

private:
    [[nodiscard]] std::optional<Error> overall_error() const;

    Context& context_;
    bool streaming_;
    bool many_;
    Json units_ = Json::array();
    std::vector<Error> failures_;
    Names failed_ports_;
    std::optional<SilentUnit> silent_unit_; ///< the last such unit
};

} // namespace mo::app
