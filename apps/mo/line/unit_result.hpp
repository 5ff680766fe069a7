#pragma once

#include "apps/mo/output/console.hpp"
#include "libmo/provision/plan.hpp"

#include <nlohmann/json.hpp>

namespace mo::app {

/// What became of one unit.
struct UnitResult {
    std::string port;
    Json value;
    Names lines; ///< what was done or found
    std::optional<Error> error;
};

/// Adds what carrying out the plan changed, or in a dry run would change.
void tell_changes(UnitResult& result, const Plan& plan, bool prune, bool dry_run);
/// Adds what was left as it was, and what the unit cannot confirm.
void tell_findings(UnitResult& result, const Plan& plan, bool prune);

} // namespace mo::app
