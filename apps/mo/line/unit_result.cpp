#include "apps/mo/line/unit_result.hpp"

#include <algorithm>

namespace mo::app {
namespace {

/// Adds a list to the result, and a line about it if it is not empty.
void tell(UnitResult& result, const std::string& key, const std::string& lead, const Names& items) {
    result.value[key] = items;
    if (!items.empty()) {
        result.lines.push_back(lead + " " + join(items));
    }
}

Names files_that(const Plan& plan, std::initializer_list<Standing> standings) {
    Names names;
    for (const FileStep& step : plan.files) {
        if (std::ranges::count(standings, step.standing) > 0) {
            names.push_back(to_string(step.id));
        }
    }
    return names;
}

} // namespace

void tell_changes(UnitResult& result, const Plan& plan, bool prune, bool dry_run) {
    Names settings;
    Names unsaved;
    for (const SettingStep& step : plan.settings) {
        if (step.standing != Standing::same) {
            settings.emplace_back(step.wanted->setting->name);
        }
        if (step.keep != Keep::saved) {
            unsaved.emplace_back(step.wanted->setting->name);
        }
    }
    if (plan.characters != Standing::same) {
        settings.insert(settings.begin(), "custom characters");
    }
    tell(result, "removed", dry_run ? "would remove" : "removed",
         prune ? files_that(plan, {Standing::extra}) : Names{});
    tell(result, "written", dry_run ? "would write" : "wrote",
         files_that(plan, {Standing::missing, Standing::different, Standing::unconfirmed}));
    tell(result, "settings", dry_run ? "would set" : "set", settings);
    tell(result, "not_saved", "it cannot keep past power-off:", unsaved);
}

void tell_findings(UnitResult& result, const Plan& plan, bool prune) {
    tell(result, "unchanged", "already right:", files_that(plan, {Standing::same}));
    tell(result, "extra", "not in the manifest:", prune ? Names{} : files_that(plan, {Standing::extra}));
    tell(result, "unconfirmed", "the display cannot confirm", plan.unconfirmed());
}

} // namespace mo::app
