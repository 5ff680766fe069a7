// What became of one unit at a station, and its line in the log. docs/production.md describes the keys.
#pragma once

#include "jobs/json_line.hpp"
#include "libmo/device/settings/restart.hpp"
#include "libmo/provision/plan.hpp"

namespace mo {

/// What provisioning changed, or in a dry run would change.
struct Changes {
    Names removed;
    Names written;
    Names settings;
    Names not_saved; ///< settings that the unit cannot keep past power-off
};
Changes changes_by(const Plan& plan, bool prune);

/// What was left as it was, and what the unit cannot confirm.
struct Findings {
    Names unchanged;
    Names extra;
    Names unconfirmed;
    std::size_t compared = 0;
};
Findings findings_of(const Plan& plan, bool prune);

struct UnitReport {
    std::string port;
    std::string time;
    std::string usb_serial;
    std::string manifest_sha256;
    std::optional<Identity> unit;
    std::optional<Byte> type; ///< as the unit gave it, whatever it was named
    std::optional<SilentUnit> silent_unit;
    std::optional<int> serial;
    Names caveats; ///< what was asked for, and cannot be done with this unit
    std::optional<Changes> changes;
    std::optional<Findings> findings;
    std::optional<Names> differences;
    std::optional<Path> backup;
    bool lock_lifted = false;
    Aftercare aftercare = Aftercare::none;
    std::optional<Error> error;
    Duration duration{};
};

Json json_of(const UnitReport& report);

} // namespace mo
