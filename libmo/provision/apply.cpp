#include "libmo/provision/apply.hpp"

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
        const bool extra = step.standing == Standing::extra;
        growth += !extra || prune ? step.growth : 0;
        count += extra && prune ? 0 : 1;
    }
    const std::string hint = prune ? "make the files smaller; `mo build` shows their sizes"
                                   : "--prune removes the files that the manifest does not name";
    if (std::cmp_greater(growth, *plan.free)) {
        throw Error(
            Failure::refused,
            fmt::format("no room: the files need {} more, but the {} has {} free. Nothing was changed.",
                        counted(growth, "byte"), display.unit().name(), grouped(*plan.free)),
            hint);
    }
    if (count > display.traits().space.slots) {
        throw Error(Failure::refused,
                    fmt::format("no room: that would be {} files, and the {} holds {}. Nothing was changed.",
                                count, display.unit().name(), display.traits().space.slots),
                    hint);
    }
}

std::set<FileId> changing_files(const Plan& plan, bool prune) {
    std::set<FileId> ids;
    for (const FileStep& step : plan.files) {
        if (step.is_written() || (prune && step.standing == Standing::extra)) {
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
        if (step.standing == Standing::same) {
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
    if (step.standing == Standing::same || step.is_done) {
        return;
    }
    const std::vector<Call> calls =
        lasting_calls(writer.display().commands(), *step.wanted, plan.serial).calls;
    // What tells this unit from others in the record of a raised rate is about to change.
    if (!names_rate(content)) {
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
        const auto rate = step.standing == Standing::same ? std::nullopt : rate_set_by(call);
        if (rate && (medium != Medium::serial || !display.link().can_produce(*rate))) {
            throw Error(Failure::unsupported,
                        fmt::format("{} cannot follow the unit to {} baud. Nothing was changed.",
                                    display.link().name(), rate->value),
                        "leave \"baud\" out of the manifest, or use a serial port or rfc2217://");
        }
        if (rate && display.answers()) {
            require_link_to_follow(display, *rate);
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
        if (step.standing != Standing::same) {
            std::ranges::copy(lasting_calls(display.commands(), *step.wanted).calls,
                              std::back_inserter(calls));
        }
    }
    for (const Call& call : calls) {
        display.announce(call);
    }
}

void apply_serial(Writer& writer, const Content& content, Plan& plan) {
    for (SettingStep& step : plan.settings) {
        if (step.holds_serial) {
            apply_step(writer, content, plan, step);
        }
    }
}

Error unit_was_swapped() {
    return {Failure::differs,
            "another unit is on the port now: this one does not have the serial of the one that was started",
            "run both units again"};
}

bool names_rate(const Content& content) {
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
        } else if (step.standing == Standing::unread) {
            traffic += step.wanted->content.size() + overhead;
        } else if (step.standing == Standing::extra && prune) {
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

Aftercare apply(Writer& writer, const Content& content, Plan& plan, bool prune,
                const UploadOptions& options) {
    prepare_to_apply(writer, plan, prune, options);
    const Aftercare aftercare =
        apply_to_files(writer, plan, prune, options) ? settle_filesystem(writer) : Aftercare::none;
    for (const Call& call : content.characters) {
        apply_setting(writer, {call});
    }
    plan.has_sent_characters = true;
    for (SettingStep& step : plan.settings) {
        apply_step(writer, content, plan, step);
        // A transfer outlasts a few seconds of silence, and so a swap on the fixture too.
        if (step.holds_serial &&
            has_value(writer.display(),
                      lasting_calls(writer.display().commands(), *step.wanted, plan.serial).calls.back()) ==
                false) {
            throw unit_was_swapped();
        }
    }
    return aftercare;
}

} // namespace mo
