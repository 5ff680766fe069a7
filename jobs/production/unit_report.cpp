#include "jobs/production/unit_report.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace mo {
namespace {

constexpr int log_version = 1;

Names files_that(const Plan& plan, std::initializer_list<Standing> standings) {
    Names names;
    for (const FileStep& step : plan.files) {
        if (std::ranges::count(standings, step.standing) > 0) {
            names.push_back(to_string(step.id));
        }
    }
    return names;
}

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

} // namespace

Changes changes_by(const Plan& plan, bool prune) {
    Changes changes{.removed = prune ? files_that(plan, {Standing::extra}) : Names{},
                    .written =
                        files_that(plan, {Standing::missing, Standing::different, Standing::unconfirmed})};
    if (plan.characters != Standing::same) {
        changes.settings.emplace_back("custom characters");
    }
    for (const SettingStep& step : plan.settings) {
        if (step.standing != Standing::same) {
            changes.settings.emplace_back(step.wanted->setting->name);
        }
        if (step.keep != Keep::saved) {
            changes.not_saved.emplace_back(step.wanted->setting->name);
        }
    }
    return changes;
}

Findings findings_of(const Plan& plan, bool prune) {
    return {files_that(plan, {Standing::same}), prune ? Names{} : files_that(plan, {Standing::extra}),
            plan.unconfirmed(), plan.compared()};
}

Json json_of(const UnitReport& report) {
    const auto& unit = report.unit;
    Json value{{"version", log_version},
               {"time", report.time},
               {"port", report.port},
               {"usb_serial", report.usb_serial.empty() ? Json() : Json(report.usb_serial)},
               {"model", unit ? Json(unit->name()) : Json()},
               {"type", or_null(report.type)},
               {"firmware", unit && unit->firmware.known() ? Json(to_string(unit->firmware)) : Json()},
               {"serial", or_null(report.serial)},
               {"manifest_sha256", report.manifest_sha256},
               {"caveats", report.caveats}};
    if (const auto& changes = report.changes) {
        value.update({{"removed", changes->removed},
                      {"written", changes->written},
                      {"settings", changes->settings},
                      {"not_saved", changes->not_saved},
                      {"lock_lifted", report.lock_lifted}});
    }
    if (report.backup) {
        value["backup"] = report.backup->string();
    }
    if (const auto& findings = report.findings) {
        value.update({{"unchanged", findings->unchanged},
                      {"extra", findings->extra},
                      {"unconfirmed", findings->unconfirmed},
                      {"compared", findings->compared}});
    }
    if (report.differences) {
        value["differences"] = *report.differences;
    }
    value.update({{"result", report.error ? "fail" : "pass"},
                  {"duration", static_cast<double>(report.duration / 1ms) / 1000}});
    if (report.error) {
        value["error"] = error_json(*report.error);
    }
    return qualified(value, report.silent_unit);
}

} // namespace mo
