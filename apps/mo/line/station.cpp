#include "apps/mo/line/station.hpp"

#include "apps/mo/known_maps.hpp"
#include "apps/mo/output/facts.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/recover.hpp"
#include "libmo/device/restart.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/provision/apply.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::app {
namespace {

constexpr int log_version = 1;

const SettingValue* setting_in(const Manifest& manifest, std::string_view name) {
    const auto found = std::ranges::find(manifest.settings, &setting_named(name), &SettingValue::setting);
    return found == manifest.settings.end() ? nullptr : &*found;
}

SerialLedger ledger_for(const StationOptions& options, const Manifest& manifest) {
    if (options.log) {
        return {Path(*options.log) += ".serials", options.serial_start};
    }
    const Path folder = state_folder() / "serials";
    make_folder(folder);
    return {folder /
                sha256(to_bytes(std::filesystem::weakly_canonical(manifest.path).string())).substr(0, 16),
            options.serial_start};
}

} // namespace

Station::Station(Context& context, Work work, StationOptions options)
    : context_(context), work_(work), options_(std::move(options)),
      manifest_(read_manifest(options_.manifest, context.console)) {
    try {
        if (manifest_.model != nullptr) {
            content_for(identity_of(*manifest_.model, manifest_.firmware), context.console);
        }
    } catch (const Error& error) {
        // The unit may have newer firmware than the model's usual one, so only it can show what is
        // unsupported.
        if (error.failure() == Failure::input) {
            throw;
        }
    }
    if (work != Work::provision || context.dry_run) {
        return;
    }
    if (setting_in(manifest_, "serial-number") != nullptr) {
        context.confirm("write serial numbers, which can be done only once for each unit");
    }
    // A log that cannot be written is found out now, not after the first unit.
    if (options_.log && !open_file(*options_.log, "ab")) {
        throw Error(Failure::other, "cannot write " + options_.log->string(),
                    "check that its folder exists and is yours to write");
    }
}

UnitResult Station::process(const std::string& port, bool one_of_many, Observer& observer) {
    const auto start = std::chrono::steady_clock::now();
    const auto usb = describe_port(port);
    UnitResult result{port,
                      {{"version", log_version},
                       {"time", timestamp()},
                       {"port", port},
                       {"usb_serial", usb && !usb->usb_serial.empty() ? Json(usb->usb_serial) : Json()},
                       {"model", nullptr},
                       {"firmware", nullptr},
                       {"serial", nullptr},
                       {"manifest_sha256", manifest_.sha256}}};
    try {
        Connection connection = context_.connection_to(port, one_of_many ? port : "");
        // A run that was cut off may have got as far as the rate, or the lock.
        if (const SettingValue* rate = setting_in(manifest_, "baud")) {
            connection.hints.likely_rates.push_back({parse_number_in(rate->value, 50, 1'000'000, "baud")});
        }
        const bool may_be_locked = work_ == Work::provision && setting_in(manifest_, "lock") != nullptr;
        Display display =
            may_be_locked ? open_past_lock(connection, observer) : Display(connection, observer);
        work_on(display, result);
        display.close();
    } catch (const Error& error) {
        result.error = error;
    } catch (const std::exception& error) {
        result.error = Error(Failure::other, error.what());
    }
    result.value.update(
        {{"result", result.error ? "fail" : "pass"},
         {"duration", static_cast<double>((std::chrono::steady_clock::now() - start) / 1ms) / 1000}});
    if (result.error) {
        result.value["error"] = error_json(*result.error);
    }
    try {
        append_to_log(result);
    } catch (const Error& error) {
        result.error = error;
        result.value.update({{"result", "fail"}, {"error", error_json(error)}});
    }
    return result;
}

const Content& Station::content_for(const Identity& unit, Observer& observer) {
    const std::scoped_lock lock(mutex_);
    if (!builds_.contains(unit)) {
        Build built = build(manifest_, unit, builds_.empty() ? observer : no_observer());
        check_fit(built, unit);
        if (work_ == Work::provision && !context_.dry_run) {
            for (const Converted& file : built.converted) {
                remember_map(file.bytes_for(traits_of(unit).packing), file.map, observer);
            }
        }
        builds_.emplace(unit, std::move(built));
    }
    return builds_.at(unit).content;
}

void Station::work_on(Display& display, UnitResult& result) {
    const Identity unit = display.unit();
    result.value.update({{"model", unit.name()}, {"firmware", json_of(unit)["firmware"]}});
    if (manifest_.model != nullptr && !same_product(*manifest_.model, *unit.model)) {
        throw Error(
            Failure::unsupported,
            fmt::format("wrong model: the manifest is for a {}, and this is a {}. Nothing was changed.",
                        manifest_.model->name, unit.name()),
            "check the port, or change the manifest's \"model\"");
    }
    const Content& content = content_for(unit, display.observer());
    const Plan plan = compare(display, content);
    std::optional<int> serial = plan.serial;
    if (work_ == Work::provision) {
        check_feasible(display, plan, options_.prune);
        if (plan.needs_serial && !context_.dry_run) {
            serial = settle_serial(display, content, plan, ledger_for(options_, manifest_));
        }
    }
    if (serial) {
        result.value["serial"] = *serial;
    }
    Aftercare aftercare = Aftercare::none;
    if (work_ == Work::provision) {
        if (!context_.dry_run) {
            aftercare = apply(display, content, plan, options_.prune, serial.value_or(0), options_.upload);
        }
        tell_changes(result, plan, options_.prune, context_.dry_run);
    }
    tell_findings(result, plan, options_.prune);
    if (serial) {
        result.lines.push_back(fmt::format("serial {}", *serial));
    }
    if (aftercare != Aftercare::none) {
        result.lines.push_back(advice_for(aftercare).substr(1));
    }
    if (work_ == Work::provision) {
        return;
    }
    const Names differences = plan.differences(options_.prune);
    result.value["differences"] = differences;
    if (!differences.empty()) {
        throw Error(Failure::differs, "the display differs from the manifest: " + join(differences, "; "),
                    "`mo provision` puts that right");
    }
}

void Station::append_to_log(const UnitResult& result) const {
    if (!options_.log || context_.dry_run) {
        return;
    }
    const InterruptShield shield;
    const FileLock lock(*options_.log, 30s);
    append_line(*options_.log, to_line(result.value));
}

} // namespace mo::app
