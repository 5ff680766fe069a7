#include "libmo/operations/provision/plan.hpp"

#include "libmo/device/files/download.hpp"
#include "libmo/device/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::operations {
namespace {

void survey_files(device::Directory& directory, const Content& content, Plan& plan) {
    const device::Display& display = directory.display();
    if (!can_read_files(display) || (content.files.empty() && !display.answers())) {
        for (const StoredFile& file : content.files) {
            plan.files.push_back({file.id, Comparison::unconfirmed, &file});
        }
        return;
    }
    const auto space_for = [&](std::size_t size) {
        return static_cast<std::ptrdiff_t>(display.traits().space.taken_by(size));
    };
    plan.free = directory.free();
    for (const FileEntry& entry : directory.files()) {
        if (std::ranges::count(content.files, entry.id, &StoredFile::id) == 0) {
            plan.files.push_back({entry.id, Comparison::extra, nullptr, -space_for(entry.size)});
        }
    }
    for (const StoredFile& file : content.files) {
        const FileEntry* held = directory.find(file.id);
        FileStep step{file.id, Comparison::missing, &file,
                      space_for(file.content.size()) - (held == nullptr ? 0 : space_for(held->size))};
        if (held != nullptr) {
            step.comparison = held->size == file.content.size() ? Comparison::unread : Comparison::different;
        }
        plan.files.push_back(step);
    }
    std::ranges::stable_sort(plan.files, {},
                             [](const FileStep& step) { return std::min<std::ptrdiff_t>(step.growth, 0); });
}

void compare_settings(device::Display& display, const Content& content, Plan& plan) {
    for (const SettingValue& wanted : content.settings) {
        const SettingCalls setting = lasting_calls(display.commands(), wanted);
        SettingStep step{&wanted, Comparison::missing, setting.keep, SerialPattern::in(wanted).has_value()};
        if (step.holds_serial_number && !can_read_back(display, setting.calls.back())) {
            throw Error(Failure::unsupported,
                        "this display cannot say whether it has a serial number already",
                        display.link().traits().reaches == Interface::i2c
                            ? "connect it by serial or USB"
                            : "give the number itself in place of {serial}");
        }
        if (!step.holds_serial_number) {
            const auto same = has_value(display, setting.calls.back());
            step.comparison = !same   ? Comparison::unconfirmed
                              : *same ? Comparison::same
                                      : Comparison::different;
        }
        plan.settings.push_back(step);
    }
}

Names files_that(const Plan& plan, std::initializer_list<Comparison> comparisons) {
    Names names;
    for (const FileStep& step : plan.files) {
        if (std::ranges::count(comparisons, step.comparison) > 0) {
            names.push_back(to_string(step.id));
        }
    }
    return names;
}

void add_setting(Changes& changes, const SettingStep& step, bool is_changed) {
    if (is_changed) {
        changes.settings.emplace_back(step.wanted->setting->name);
    }
    if (step.keep != Keep::saved) {
        changes.not_saved.emplace_back(step.wanted->setting->name);
    }
}

} // namespace

Changes changes_planned(const Plan& plan, bool prune) {
    Changes changes{
        .removed = prune ? files_that(plan, {Comparison::extra}) : Names{},
        .written = files_that(plan, {Comparison::missing, Comparison::different, Comparison::unconfirmed})};
    if (plan.characters != Comparison::same) {
        changes.settings.emplace_back("custom characters");
    }
    for (const SettingStep& step : plan.settings) {
        add_setting(changes, step, step.comparison != Comparison::same);
    }
    return changes;
}

Changes changes_made(const Plan& plan) {
    Changes changes;
    for (const FileStep& step : plan.files) {
        if (step.is_done) {
            (step.comparison == Comparison::extra ? changes.removed : changes.written)
                .push_back(to_string(step.id));
        }
    }
    if (plan.characters != Comparison::same && plan.has_sent_characters) {
        changes.settings.emplace_back("custom characters");
    }
    for (const SettingStep& step : plan.settings) {
        add_setting(changes, step, step.is_done);
    }
    return changes;
}

Findings findings_of(const Plan& plan, bool prune) {
    return {files_that(plan, {Comparison::same}), prune ? Names{} : files_that(plan, {Comparison::extra}),
            plan.unconfirmed(), plan.compared()};
}

Names Plan::differences(bool prune) const {
    const auto differs = [&](Comparison comparison) {
        return comparison == Comparison::missing || comparison == Comparison::different ||
               (prune && comparison == Comparison::extra);
    };
    Names found;
    for (const FileStep& step : files) {
        if (differs(step.comparison)) {
            found.push_back(fmt::format("{} is {}", to_string(step.id), name_of(step.comparison)));
        }
    }
    for (const SettingStep& step : settings) {
        if (differs(step.comparison)) {
            found.push_back(fmt::format("{} is {}", step.wanted->setting->name, name_of(step.comparison)));
        }
    }
    return found;
}

Names Plan::unconfirmed() const {
    Names names;
    for (const FileStep& step : files) {
        if (step.comparison == Comparison::unconfirmed) {
            names.push_back(to_string(step.id));
        }
    }
    if (characters == Comparison::unconfirmed) {
        names.emplace_back("custom characters");
    }
    for (const SettingStep& step : settings) {
        if (step.comparison == Comparison::unconfirmed) {
            names.emplace_back(step.wanted->setting->name);
        }
    }
    return names;
}

std::size_t Plan::compared() const {
    const auto was_asked = [](const auto& step) {
        return step.comparison != Comparison::unconfirmed && step.comparison != Comparison::extra;
    };
    return std::ranges::count_if(files, was_asked) + std::ranges::count_if(settings, was_asked);
}

Plan compare_directory_and_settings(device::Directory& directory, const Content& content) {
    Plan plan{.characters = content.characters.empty() ? Comparison::same : Comparison::unconfirmed};
    survey_files(directory, content, plan);
    compare_settings(directory.display(), content, plan);
    return plan;
}

void assign_serial_number(Plan& plan, const CommandSet& commands, const Serial& serial, const Call& held) {
    plan.serial = serial;
    for (SettingStep& step : plan.settings) {
        if (step.holds_serial_number) {
            const Call wanted = lasting_calls(commands, *step.wanted, serial).calls.back();
            step.comparison = encode(wanted) == encode(held) ? Comparison::same : Comparison::different;
        }
    }
}

void compare_contents(device::Directory& directory, Plan& plan) {
    for (FileStep& step : plan.files) {
        if (step.comparison == Comparison::unread) {
            const Bytes& wanted = step.wanted->content;
            const bool same =
                read_stored_file(directory.display(), step.id, directory.files(), wanted) == wanted;
            step.comparison = same ? Comparison::same : Comparison::different;
        }
    }
}

} // namespace mo::operations
