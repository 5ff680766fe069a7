#include "libmo/operations/provision/built_folder.hpp"

#include "libmo/assets/ready_folder.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

namespace mo::operations {
namespace {

// Only a station's ledger can keep serial numbers from repeating, so a session issues none.
void keep_serial_number(device::Display& display, Plan& plan, Goal goal) {
    const auto step = std::ranges::find_if(plan.settings, &SettingStep::holds_serial_number);
    const auto pattern = step == plan.settings.end() ? std::nullopt : SerialPattern::in(*step->wanted);
    if (!pattern) {
        return;
    }
    const Call held = read_back(display, pattern->is_written_once() ? Op::serial_number : Op::customer_data);
    if (const auto serial = pattern->serial_in(held)) {
        assign_serial_number(plan, display.commands(), *serial, held);
    } else {
        throw Error(goal == Goal::verify ? reason::general(Failure::differs) : reason::needs_serial_number,
                    fmt::format("the display has no serial number of the form {}, and a session issues none. "
                                "Nothing was changed.",
                                pattern->text()),
                    "provision it once with `mo provision`, or leave {serial} out of the manifest");
    }
}

} // namespace

FolderResult provision_folder(ports::Connection& connection, const Path& folder, Goal goal) {
    device::Display& display = connection.display();
    Observer& observer = connection.observer();
    const auto [content, code_maps] = assets::read_ready_folder(folder, display.identity(), observer);
    Provisioning provisioning(connection, goal, {});
    provisioning.survey(content);
    keep_serial_number(display, provisioning.plan, goal);
    for (const StoredFile& file : content.files) {
        if (file.id.type == FileType::font && code_maps.contains(file.id.number)) {
            state::cache_code_map(file.content, code_maps.at(file.id.number), observer);
        }
    }
    provisioning.run();
    for (const std::string& caveat : provisioning.caveats) {
        observer.warning(caveat);
    }
    Changes changes = provisioning.changes();
    for (const std::string& setting : changes.not_saved) {
        observer.warning(fmt::format("the display cannot save {}, so it lasts until power-off", setting));
    }
    changes.written.insert(changes.written.end(), changes.settings.begin(), changes.settings.end());
    Findings findings = provisioning.findings();
    for (const SettingStep& step : provisioning.plan.settings) {
        if (step.comparison == Comparison::same) {
            findings.unchanged.emplace_back(step.wanted->setting->name);
        }
    }
    return {changes.written, findings};
}

} // namespace mo::operations
