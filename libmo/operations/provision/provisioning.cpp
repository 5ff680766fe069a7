#include "libmo/operations/provision/provisioning.hpp"

#include "libmo/assets/ready_folder.hpp"
#include "libmo/base/advice.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/device/files/download.hpp"
#include "libmo/device/files/file_batch.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/backups.hpp"

#include <fmt/format.h>

namespace mo::operations {
namespace {

void check_room(device::Display& display, const Plan& plan, bool prune) {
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
    const std::string hint = prune ? "make the files smaller; `mo build` shows their sizes" : advice::prune();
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
bool apply_to_files(device::Writer& writer, Plan& plan, bool prune, const device::UploadOptions& options) {
    const std::set<FileId> changing = changing_files(plan, prune);
    if (changing.empty()) {
        return false;
    }
    device::FileBatch batch(writer, options, changing);
    for (const FileStep& step : plan.files) {
        if (step.comparison == Comparison::same) {
            batch.keep_intact(*step.wanted);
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

void check_feasible(device::Display& display, const Plan& plan, bool prune) {
    check_room(display, plan, prune);
    if (std::ranges::any_of(plan.files, &FileStep::is_written)) {
        require_uploads(display);
    }
    const LinkTraits& link = display.link().traits();
    for (const SettingStep& step : plan.settings) {
        const Call call = lasting_calls(display.commands(), *step.wanted).calls.back();
        const auto baud = step.comparison == Comparison::same ? std::nullopt : rate_set_by(call);
        if (baud && (!link.sets_baud || !display.link().can_produce(*baud))) {
            throw Error(reason::link_cannot_follow,
                        fmt::format("{} cannot follow the display to {} baud. Nothing was changed.",
                                    display.link().name(), baud->value),
                        "leave \"baud\" out of the manifest, or use a serial port or rfc2217://");
        }
        if (baud && display.answers()) {
            require_link_to_follow(display, *baud);
        }
        if (call.op() == Op::i2c_address && link.reaches == Interface::i2c &&
            &step != &plan.settings.back()) {
            throw Error(Failure::unsupported,
                        "by I2C, nothing can be set after the address. Nothing was changed.",
                        "save the lock afterwards, at the new address");
        }
    }
}

/// For a dry run: warns of what would be saved by a command that is only assumed.
void announce_writes(device::Display& display, const Content& content, const Plan& plan) {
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

/// About how many bytes cross the line to change the files, as far as the plan knows them.
std::size_t traffic_to_apply(device::Display& display, const Plan& plan, bool prune,
                             const device::UploadOptions& options) {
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

Names caveats_of(const device::Display& display, const Plan& plan, bool verifies, bool prune) {
    Names caveats;
    const bool hides_files = display.identity().graphic() && !(can_read_files(display) && display.answers());
    if (verifies && plan.compared() == 0 && !plan.unconfirmed().empty()) {
        caveats.emplace_back("nothing could be compared, since the display cannot send any of it back");
    } else if (verifies && hides_files && !plan.files.empty()) {
        caveats.emplace_back("no file could be compared, since the display cannot send its files");
    } else if (!display.answers()) {
        caveats.emplace_back("nothing could be confirmed, since the display does not answer");
    }
    if (prune && hides_files) {
        caveats.push_back(fmt::format("nothing could be {}, since the display cannot list its files",
                                      verifies ? "counted as extra" : "removed"));
    }
    return caveats;
}

/// As a folder with a manifest, so that provisioning it puts them back.
std::optional<Path> copy_extra_files(device::Directory& directory, const Plan& plan, SafetyCopy copy) {
    device::FileList extra;
    for (const FileStep& step : plan.files) {
        if (step.comparison == Comparison::extra) {
            extra.push_back(*directory.find(step.id));
        }
    }
    device::Display& display = directory.display();
    const std::string what = extra.size() == 1 ? to_string(extra[0].id) : counted(extra.size(), "file");
    return with_safety_copy(display, extra.empty() ? SafetyCopy::skip : copy, what, [&] {
        assets::ReadyFolder folder = assets::exported_folder(
            read_files(directory, extra), {display.identity()}, "mo provision", display.observer());
        folder.files[assets::manifest_in({}).string()] = folder.manifest;
        return state::save_safety_folder(display.identity().name() + "-pruned", folder.files);
    });
}

bool sets_baud_rate(const Content& content) {
    return find_setting(content.settings, SettingId::baud) != nullptr;
}

} // namespace

Error display_was_swapped() {
    return {reason::display_swapped,
            "another display is on the port now: this one does not have the serial number of the one that "
            "was started",
            "run both displays again"};
}

void Provisioning::survey(const Content& content) {
    content_ = &content;
    if (goal_ == Goal::verify) {
        display_.require_answers_if_it_can();
    }
    plan = compare_directory_and_settings(connection_.directory(), content);
    caveats = caveats_of(display_, plan, goal_ == Goal::verify, options_.prune);
    if (goal_ == Goal::provision) {
        check_feasible(display_, plan, options_.prune);
    }
    if (sets_baud_rate(content) && hides_baud_rate(display_)) {
        caveats.emplace_back("the baud rate could not be compared, since the port is a bridge that hides it");
    }
    // A display that is unplugged at a raised baud rate may be finished on another port, where only the
    // manifest can say what its baud rate should be.
    if (!sets_baud_rate(content) && connection_.job.boosting != device::Boosting::always) {
        connection_.job.boosting = device::Boosting::never;
    }
}

void Provisioning::run() {
    if (device::Writer* writer = goal_ == Goal::provision ? connection_.writer() : nullptr) {
        try {
            write(*writer);
        } catch (const Error&) {
            lock_lifted = writer->has_lifted_lock();
            pruned.power_cycle =
                changes().removed.empty() ? device::PowerCycle::not_needed : device::PowerCycle::needed;
            throw;
        }
        lock_lifted =
            writer->has_lifted_lock() && find_setting(content_->settings, SettingId::lock) == nullptr;
        return;
    }
    connection_.expect_to_read();
    compare_contents(connection_.directory(), plan);
    if (goal_ == Goal::provision) {
        connection_.writer(traffic_to_apply(display_, plan, options_.prune, options_.upload));
        return announce_writes(display_, *content_, plan);
    }
    if (differences = plan.differences(options_.prune); !differences.empty()) {
        connection_.finish_job();
        throw Error(Failure::differs, "the display differs from the manifest: " + join(differences, "; "),
                    options_.prune ? advice::provision_and_prune() : advice::provision());
    }
}

void Provisioning::write(device::Writer& writer) {
    display_.cache().font_is_known = false; // It may be a new display.
    if (sets_baud_rate(*content_)) {
        writer.discard_earlier_baud_record();
    }
    // The serial number comes first, so that a display that fails later can be told from others.
    for (SettingStep& step : plan.settings) {
        if (step.holds_serial_number) {
            apply_step(writer, step);
        }
    }
    raise_baud_if_writing(writer);
    compare_contents(connection_.directory(), plan);
    pruned.copy =
        copy_extra_files(connection_.directory(), plan, options_.prune ? options_.copy : SafetyCopy::skip);
    raise_baud_if_writing(writer);
    if (apply_to_files(writer, plan, options_.prune, options_.upload)) {
        pruned.power_cycle = restart_after_erase(writer);
    }
    for (const Call& call : content_->characters) {
        apply_setting(writer, {call});
    }
    plan.has_sent_characters = true;
    for (SettingStep& step : plan.settings) {
        apply_step(writer, step);
        // A transfer survives a few seconds of silence, so the display may have been swapped during one.
        if (step.holds_serial_number &&
            has_value(display_, lasting_calls(display_.commands(), *step.wanted, plan.serial).calls.back()) ==
                false) {
            throw display_was_swapped();
        }
    }
}

void Provisioning::raise_baud_if_writing(device::Writer& writer) {
    if (!changing_files(plan, options_.prune).empty()) {
        writer.lift_lock();
        writer.begin(traffic_to_apply(display_, plan, options_.prune, options_.upload));
    }
}

void Provisioning::apply_step(device::Writer& writer, SettingStep& step) {
    if (step.comparison == Comparison::same || step.is_done) {
        return;
    }
    const std::vector<Call> calls =
        lasting_calls(writer.display().commands(), *step.wanted, plan.serial).calls;
    // The customer data may change, and the record of a raised baud rate identifies the display by it.
    if (!sets_baud_rate(*content_)) {
        writer.restore_baud();
    }
    writer.lift_lock();
    apply_setting(writer, calls);
    step.is_done = true;
}

Changes Provisioning::changes() const {
    return goal_ == Goal::verify      ? Changes{}
           : connection_.is_dry_run() ? changes_planned(plan, options_.prune)
                                      : changes_made(plan);
}

Findings Provisioning::findings() const {
    Findings found = findings_of(plan, options_.prune);
    if (!options_.upload.verify && can_read_files(display_)) {
        const Names written = changes().written;
        found.unconfirmed.insert(found.unconfirmed.begin(), written.begin(), written.end());
    }
    return found;
}

} // namespace mo::operations
