#include "jobs/production/station.hpp"

#include "jobs/keeping.hpp"
#include "jobs/known_maps.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/provision/apply.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace mo {
namespace {

const SettingValue* setting_in(const Manifest& manifest, std::string_view name) {
    const auto found = std::ranges::find(manifest.settings, &setting_named(name), &SettingValue::setting);
    return found == manifest.settings.end() ? nullptr : &*found;
}

Names caveats_of(const Display& display, const Plan& plan, const StationOptions& options) {
    Names caveats;
    const bool verifies = options.work == Work::verify;
    const bool hides_files = display.unit().graphic() && !(can_read_files(display) && display.answers());
    if (verifies && plan.compared() == 0 && !plan.unconfirmed().empty()) {
        caveats.emplace_back("nothing could be compared, since the display cannot send any of it back");
    } else if (verifies && hides_files && !plan.files.empty()) {
        caveats.emplace_back("no file could be compared, since the display cannot send its files");
    } else if (!display.answers()) {
        caveats.emplace_back("nothing could be confirmed, since the display does not answer");
    }
    if (options.prune && hides_files) {
        caveats.push_back(fmt::format("nothing could be {}, since the display cannot list its files",
                                      verifies ? "counted as extra" : "removed"));
    }
    return caveats;
}

FileList extra_files(Directory& directory, const Plan& plan) {
    FileList extra;
    for (const FileStep& step : plan.files) {
        if (step.standing == Standing::extra) {
            extra.push_back(*directory.find(step.id));
        }
    }
    return extra;
}

} // namespace

Station::Station(StationOptions options, Observer& observer)
    : options_(std::move(options)), manifest_(read_manifest(options_.manifest, observer)) {
    for (const ManifestEntry& entry : manifest_.files) {
        std::ranges::for_each(entry.recipe.sources, note_input);
    }
    if (logs_to_file()) {
        reserve_file(ledger_file());
    }
    try {
        if (manifest_.model != nullptr) {
            content_for(identity_of(*manifest_.model, manifest_.firmware), observer);
        }
    } catch (const Error& error) {
        // The unit may have newer firmware than the model's usual one, so only it can show what is
        // unsupported.
        if (error.failure() == Failure::input) {
            throw;
        }
    }
}

bool Station::writes_serial_numbers() const {
    return writes() && setting_in(manifest_, "serial-number") != nullptr;
}

bool Station::logs_to_file() const {
    return options_.log && !is_stdio(*options_.log) && !is_stream(*options_.log);
}

void Station::open_log() const {
    if (!logs_to_file()) {
        return;
    }
    // Only converting shows every file that is read, and without a model that waits for the first unit.
    if (builds_.empty() && std::filesystem::exists(*options_.log)) {
        try {
            build(manifest_, newest_unit(), no_observer());
        } catch (const Error&) {
            refuse_to_overwrite_input(*options_.log);
        }
    }
    if (!options_.dry_run && !open_file(*options_.log, "ab")) {
        throw write_error(*options_.log, errno);
    }
}

UnitReport Station::process(const std::string& port, const Connector& connect, Observer& observer) {
    const Instant start = std::chrono::steady_clock::now();
    UnitReport report{port, timestamp(), describe_port(port).value_or(PortInfo{}).usb_serial,
                      manifest_.sha256};
    try {
        Connection connection = connect(port);
        // A run that was cut off may have got as far as the rate, or the lock.
        if (const SettingValue* rate = setting_in(manifest_, "baud")) {
            connection.hints.likely_rates.push_back({parse_number_in(rate->value, 50, 1'000'000, "baud")});
        }
        connection.hints.lift_lock = writes();
        Attached unit(connection, observer);
        work_on(unit, report);
    } catch (const Error& error) {
        report.error = error;
    } catch (const std::exception& error) {
        report.error = Error(Failure::other, error.what());
    }
    report.duration = std::chrono::steady_clock::now() - start;
    try {
        append_to_log(report, observer);
    } catch (const Error& error) {
        report.error = error;
    }
    return report;
}

void Station::work_on(Attached& unit, UnitReport& report) {
    Display& display = unit.display();
    report.unit = display.unit();
    report.type = display.type();
    report.silent_unit = display.as_silent_unit();
    if (options_.work == Work::verify) {
        display.require_answers_if_it_can();
    }
    if (manifest_.model != nullptr && !same_product(*manifest_.model, *display.unit().model)) {
        throw Error(
            Failure::unsupported,
            fmt::format("wrong model: the manifest is for a {}, and this is a {}. Nothing was changed.",
                        manifest_.model->name, display.unit().name()),
            "check the port, or change the manifest's \"model\"");
    }
    const Content& content = content_for(display.unit(), display.observer());
    Plan plan = survey(unit.directory(), content);
    report.serial = plan.serial;
    report.caveats = caveats_of(display, plan, options_);
    if (options_.work == Work::provision) {
        check_feasible(display, plan, options_.prune);
    }
    if (writes()) {
        provision(unit, content, plan, report);
    } else {
        unit.boost(options_.dry_run ? Boosting::never : options_.boosting);
        compare_contents(unit.directory(), plan);
    }
    unit.close();

    report.findings = findings_of(plan, options_.prune);
    if (options_.work == Work::provision) {
        report.changes = changes_by(plan, options_.prune);
        if (!options_.upload.verify && can_read_files(display)) {
            Names& unconfirmed = report.findings->unconfirmed;
            unconfirmed.insert(unconfirmed.begin(), report.changes->written.begin(),
                               report.changes->written.end());
        }
        return;
    }
    report.differences = plan.differences(options_.prune);
    if (!report.differences->empty()) {
        throw Error(
            Failure::differs, "the display differs from the manifest: " + join(*report.differences, "; "),
            options_.prune ? "`mo provision --prune` puts that right" : "`mo provision` puts that right");
    }
}

void Station::provision(Attached& unit, const Content& content, Plan& plan, UnitReport& report) {
    Display& display = unit.display();
    if (plan.needs_serial) {
        report.serial =
            settle_serial(display, content, plan, {ledger_file(), options_.serial_start, display.observer()});
    }
    // A unit that is pulled at a raised rate may be finished on another port, where only the manifest can say
    // what its rate should be.
    const bool may_boost = names_rate(content) || options_.boosting == Boosting::always;
    Writer& writer = unit.writer(may_boost ? options_.boosting : Boosting::never);
    if (names_rate(content)) {
        writer.disregard_earlier_boost();
    }
    prepare_to_apply(writer, plan, options_.prune, options_.upload);
    compare_contents(unit.directory(), plan);
    if (const FileList extra = extra_files(unit.directory(), plan);
        options_.prune && options_.backup && !extra.empty()) {
        report.backup = keep_files(unit.directory(), extra);
    }
    report.aftercare =
        apply(writer, content, plan, options_.prune, report.serial.value_or(0), options_.upload);
    report.lock_lifted = writer.has_lifted_lock() && setting_in(manifest_, "lock") == nullptr;
}

const Content& Station::content_for(const Identity& unit, Observer& observer) {
    const std::scoped_lock lock(mutex_);
    if (!builds_.contains(unit)) {
        Build built = build(manifest_, unit, builds_.empty() ? observer : no_observer());
        check_fit(built, unit);
        if (writes()) {
            for (const Converted& file : built.converted) {
                remember_map(file.bytes_for(traits_of(unit).packing), file.map, observer);
            }
        }
        builds_.emplace(unit, std::move(built));
    }
    return builds_.at(unit).content;
}

Path Station::ledger_file() const {
    if (logs_to_file()) {
        return Path(*options_.log) += ".serials";
    }
    const Path folder = state_folder() / "serials";
    make_folder(folder);
    return folder / short_digest(to_bytes(std::filesystem::weakly_canonical(manifest_.path).string()));
}

void Station::append_to_log(const UnitReport& report, Observer& observer) const {
    if (!options_.log || options_.dry_run) {
        return;
    }
    const InterruptShield shield;
    const auto lock =
        logs_to_file() ? std::optional<FileLock>(std::in_place, *options_.log, 30s, observer) : std::nullopt;
    append_line(*options_.log, to_line(json_of(report)));
}

} // namespace mo
