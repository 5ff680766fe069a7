#include "libmo/operations/provision/apply.hpp"

#include "libmo/device/files/file_batch.hpp"
#include "libmo/device/files/upload.hpp"
#include "libmo/device/settings/configure.hpp"
#include "libmo/device/settings/restart.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo {
namespace {

void check_room(Display& display, const Plan& plan, bool prune) {
    if (!plan.free) {
        return;
    }
    std::ptrdiff_t growth = 0;
    std::size_t count = 0;
    for (const FileStep& step : plan.files) {
        const bool extra = step.comparison == Comparison::extra;
        growth += !extra || prune ? step.growth : 0;
        count += extra && prune ? 0 : 1;
    }
    const std::string hint = prune ? "make the files smaller; `mo build` shows their sizes"
                                   : "--prune removes the files that the manifest does not name";
    if (std::cmp_greater(growth, *plan.free)) {
        throw Error(
            reason::no_room,
            fmt::format("no room: the files need {} more, but the {} has {} free. Nothing was changed.",
                        counted(growth, "byte"), display.identity().name(), grouped(*plan.free)),
            hint);
    }
    if (count > display.traits().space.slots) {
        throw Error(reason::no_room,
                    fmt::format("no room: that would be {} files, and the {} holds {}. Nothing was changed.",
                                count, display.identity().name(), display.traits().space.slots),
                    hint);
    }
}

std::set<FileId> changing_files(const Plan& plan, bool prune) {
    std::set<FileId> ids;
    for (const FileStep& step : plan.files) {
        if (step.is_written() || (prune && step.comparison == Comparison::extra)) {
            ids.insert(step.id);
        }
    }
    return ids;
}

/// Says whether any was removed.
bool apply_to_files(Writer& writer, Plan& plan, bool prune, const UploadOptions& options) {
    const std::set<FileId> changing = changing_files(plan, prune);
    if (changing.empty()) {
        return false;
    }
    FileBatch batch(writer, options, changing);
    for (const FileStep& step : plan.files) {
        if (step.comparison == Comparison::same) {
            batch.look_after(*step.wanted);
        }
    }
    bool removed = false;
    for (FileStep& step : plan.files) {
        if (step.is_written()) {
            batch.store(*step.wanted);
        } else if (changing.contains(step.id)) {
            batch.remove(step.id);
            removed = true;
        }
        step.is_done = changing.contains(step.id);
    }
    batch.finish();
    return removed;
}

void apply_step(Writer& writer, const Content& content, const Plan& plan, SettingStep& step) {
    if (step.comparison == Comparison::same || step.is_done) {
        return;
    }
    const std::vector<Call> calls =
        lasting_calls(writer.display().commands(), *step.wanted, plan.serial).calls;
    // What tells this unit from others in the record of a raised rate is about to change.
    if (!sets_baud_rate(content)) {
        writer.boost().end();
    }
    writer.lift_lock();
    apply_setting(writer, calls);
    step.is_done = true;
}

} // namespace

void check_feasible(Display& display, const Plan& plan, bool prune) {
    check_room(display, plan, prune);
    if (std::ranges::any_of(plan.files, &FileStep::is_written)) {
        require_uploads(display);
    }
    const Medium medium = display.link().medium();
    for (const SettingStep& step : plan.settings) {
        const Call call = lasting_calls(display.commands(), *step.wanted).calls.back();
        const auto baud = step.comparison == Comparison::same ? std::nullopt : rate_set_by(call);
        if (baud && (medium != Medium::serial || !display.link().can_produce(*baud))) {
            throw Error(reason::link_cannot_follow,
                        fmt::format("{} cannot follow the display to {} baud. Nothing was changed.",
                                    display.link().name(), baud->value),
                        "leave \"baud\" out of the manifest, or use a serial port or rfc2217://");
        }
        if (baud && display.answers()) {
            require_link_to_follow(display, *baud);
        }
        if (call.op() == Op::i2c_address && medium == Medium::i2c && &step != &plan.settings.back()) {
            throw Error(Failure::unsupported,
                        "by I2C, nothing can be set after the address. Nothing was changed.",
                        "set the lock afterwards, with `mo lock --save` at the new address");
        }
    }
}

void announce_writes(Display& display, const Content& content, const Plan& plan) {
    for (const FileStep& step : plan.files) {
        if (step.is_written()) {
            announce_upload(display, *step.wanted);
        }
    }
    std::vector<Call> calls = content.characters;
    for (const SettingStep& step : plan.settings) {
        if (step.comparison != Comparison::same) {
            std::ranges::copy(lasting_calls(display.commands(), *step.wanted).calls,
                              std::back_inserter(calls));
        }
    }
    for (const Call& call : calls) {
        display.announce(call);
    }
}

void apply_serial_number(Writer& writer, const Content& content, Plan& plan) {
    for (SettingStep& step : plan.settings) {
        if (step.holds_serial_number) {
            apply_step(writer, content, plan, step);
        }
    }
}

Error display_was_swapped() {
    return {reason::display_swapped,
            "another display is on the port now: this one does not have the serial number of the one that "
            "was started",
            "run both displays again"};
}

bool sets_baud_rate(const Content& content) {
    return std::ranges::count(content.settings, &setting_named("baud"), &SettingValue::setting) > 0;
}

std::size_t traffic_to_apply(Display& display, const Plan& plan, bool prune, const UploadOptions& options) {
    if (changing_files(plan, prune).empty()) {
        return 0;
    }
    // About what a file's commands and blocks take besides its content.
    constexpr std::size_t overhead = 100;
    std::size_t traffic = 0;
    for (const FileStep& step : plan.files) {
        if (step.is_written()) {
            traffic += traffic_to_store(display, *step.wanted, options) + overhead;
        } else if (step.comparison == Comparison::unread) {
            traffic += step.wanted->content.size() + overhead;
        } else if (step.comparison == Comparison::extra && prune) {
            traffic += static_cast<std::size_t>(-step.growth);
        }
    }
    return traffic;
}

void prepare_to_apply(Writer& writer, const Plan& plan, bool prune, const UploadOptions& options) {
    if (!changing_files(plan, prune).empty()) {
        writer.lift_lock();
        writer.begin(traffic_to_apply(writer.display(), plan, prune, options));
    }
}

PowerCycle apply(Writer& writer, const Content& content, Plan& plan, bool prune,
                 const UploadOptions& options) {
    prepare_to_apply(writer, plan, prune, options);
    const PowerCycle power_cycle =
        apply_to_files(writer, plan, prune, options) ? restart_after_erase(writer) : PowerCycle::not_needed;
    for (const Call& call : content.characters) {
        apply_setting(writer, {call});
    }
    plan.has_sent_characters = true;
    for (SettingStep& step : plan.settings) {
        apply_step(writer, content, plan, step);
        // A transfer outlasts a few seconds of silence, and so a swap on the fixture too.
        if (step.holds_serial_number &&
            has_value(writer.display(),
                      lasting_calls(writer.display().commands(), *step.wanted, plan.serial).calls.back()) ==
                false) {
            throw display_was_swapped();
        }
    }
    return power_cycle;
}

} // namespace mo
