#include "apps/mo/production/station/station.hpp"

#include "apps/mo/production/station/unit_run.hpp"
#include "libmo/base/file_guard.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/protocol/lock.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace mo::production {
namespace {

device::AccessSettings access_after(const manifest::Manifest& manifest) {
    device::AccessSettings access;
    try {
        if (const SettingValue* baud = find_setting(manifest.settings, SettingId::baud)) {
            access.baud = Baud{parse_number_in(baud->value, 50, 1'000'000, "baud")};
        }
        if (const SettingValue* port = find_setting(manifest.settings, SettingId::reply_protocol)) {
            access.replies_by_i2c = setting_of(SettingId::reply_protocol)
                                        .calls(CommandSet::of(newest_unit()), port->value)[0][0] == 0;
        }
        if (const SettingValue* lock = find_setting(manifest.settings, SettingId::lock)) {
            access.lock = lasting_calls(CommandSet::of(newest_unit()), *lock).calls.back()[0];
        }
    } catch (const Error& error) {
        throw Error(Failure::input, error.what(), error.hint()).within(manifest.path.string());
    }
    return access;
}

} // namespace

Station::Station(StationOptions options, Observer& observer, Operator* person)
    : options_(std::move(options)), observer_(observer), person_(person),
      manifest_(manifest::read_manifest(options_.manifest, observer)) {
    for (const manifest::ManifestEntry& entry : manifest_.files) {
        std::ranges::for_each(entry.recipe.sources, register_input);
    }
    if (options_.test.given() && !options_.tests) {
        throw Error(Failure::usage, "--only, --keys and --timeout are for the test", "add --test");
    }
    if (manifest_.model != nullptr) {
        const Identity usual = identity_of(*manifest_.model, manifest_.firmware);
        static_cast<void>(options_.test.parts_for(CommandSet::of(usual)));
        try {
            content_for(usual, observer);
        } catch (const Error& error) {
            // The display may have newer firmware than the model's usual one, so only it can show what is
            // unsupported.
            if (error.failure() == Failure::input) {
                throw;
            }
        }
    }
    access_ = access_after(manifest_);
    prepare_numbering();
}

void Station::prepare_numbering() {
    for (const SettingValue& wanted : manifest_.settings) {
        pattern_ = pattern_ ? pattern_ : SerialPattern::in(wanted);
    }
    const NumberingOptions& serials = options_.serials;
    const auto log = options_.log && is_log_file(*options_.log) ? options_.log : std::nullopt;
    if (log && (!serials.ledger || canonical_path(*serials.ledger) != canonical_path(ledger_beside(*log)))) {
        reserve_file(ledger_beside(*log));
    }
    if (serials.ledger && !is_log_file(*serials.ledger)) {
        throw Error(Failure::usage, "the record of serial numbers must be a file, since it is read again",
                    "name a file with --serials");
    }
    const std::string unused = manifest_.path.string() + " has no {serial}";
    if (pattern_) {
        numbering_.emplace(*pattern_, serials,
                           LedgerNames{manifest_.path, log, serials.ledger, manifest_.sha256},
                           options_.writes()               ? NumberingMode::issue
                           : options_.work == Work::verify ? NumberingMode::verify
                                                           : NumberingMode::dry_run,
                           observer_);
    } else if (serials.labels || serials.renumber) {
        throw Error(Failure::usage, unused + ", so no display can be given one",
                    R"(add "customer-data": "SN{serial:06}" to its settings)");
    } else if (serials.start || serials.ledger) {
        observer_.warning(unused + ", so no display gets a number");
    }
}

bool Station::writes_serial_numbers() const {
    return options_.writes() && find_setting(manifest_.settings, SettingId::serial_number) != nullptr;
}

void Station::open(std::optional<std::size_t> units) {
    if (const SettingValue* fixed = find_setting(manifest_.settings, SettingId::serial_number);
        fixed != nullptr && !pattern_ && units != 1U && options_.work == Work::provision) {
        throw Error(Failure::usage,
                    fmt::format("every display would be given serial number {}, for good", fixed->value),
                    R"(write "serial-number": "{serial}" in the manifest, and give --serial-start)");
    }
    // Only converting shows every file that is read, and without a model that waits for the first display.
    if (options_.log && is_log_file(*options_.log) && builds_.empty() &&
        std::filesystem::exists(*options_.log)) {
        try {
            build(manifest_, newest_unit(), no_observer());
        } catch (const Error&) {
            refuse_to_overwrite_input(*options_.log);
        }
    }
    if (options_.log && !options_.dry_run) {
        log_.emplace(*options_.log, observer_);
        require_room_for(1);
    }
    if (numbering_) {
        numbering_->open(units.value_or(1));
    }
}

void Station::require_room_for(std::size_t units) {
    // A log line takes under 1 KB, and each file's name at most twice.
    const std::size_t line = 2048 + (40 * manifest_.files.size());
    if (log_) {
        log_->require_room_for(units * line);
    }
}

void Station::expect(const Names& ports) {
    if (numbering_) {
        numbering_->expect(ports);
    }
}

void Station::mark_removed(const std::string& port) {
    if (numbering_) {
        numbering_->mark_removed(port);
    }
}

Processed Station::process(ports::ConnectOptions connect_options, Observer& observer, AfterRun after) {
    const Instant start = std::chrono::steady_clock::now();
    Processed done{{connect_options.port, timestamp(),
                    describe_port(connect_options.port).value_or(PortInfo{}).usb_serial, manifest_.sha256,
                    options_.work, options_.signature}};
    UnitReport& report = done.report;
    // A run that was cut off may have got as far as the baud rate, or the lock.
    if (access_.baud) {
        connect_options.hints.likely_baud_rates.push_back(*access_.baud);
    }
    // On a line, the next display comes from the factory, and is not at the baud rate that the last was
    // given.
    if (access_.baud && options_.work == Work::provision && (pattern_ || options_.log) &&
        !connect_options.hints.first_baud) {
        connect_options.hints.first_baud = connect_options.hints.baud.value_or(factory_baud);
    }
    connect_options.hints.lift_lock = options_.writes() || access_.locks_commands();
    connect_options.hints.expected_model = manifest_.model;
    if (connect_options.hints.model == nullptr && manifest_.model != nullptr &&
        manifest_.model->has(Feature::write_only)) {
        connect_options.hints.model = manifest_.model;
    }
    connect_options.hints.claim_replies = access_.replies_by_i2c;
    record_failure(report, [&] {
        ports::Connection connection(connect_options, observer);
        UnitRun unit_run(*this, connection, report, start);
        record_failure(report, [&] { unit_run.work(); });
        done.presence = unit_run.finish(after);
    });
    report.duration = std::chrono::steady_clock::now() - start;
    log(connect_options, report, observer);
    if (numbering_) {
        try {
            numbering_->mark_finished(report.port, !report.error);
        } catch (const Error& error) {
            observer.warning(error.what()); // The serial number itself is in the records already.
        }
    }
    return done;
}

void Station::log(const ports::ConnectOptions& connect_options, UnitReport& report, Observer& observer) {
    if (!log_ || report.is_repeat) {
        return;
    }
    try {
        log_->add(to_line(json_of(report)));
    } catch (const Error& error) {
        const bool shows_pass = options_.show_result && !report.error;
        report.error = error;
        report.could_not_be_logged = true;
        if (shows_pass) {
            record_failure(report, [&] {
                ports::Connection connection(connect_options, observer);
                UnitRun(*this, connection, report, {}).finish(AfterRun::nothing);
            });
        }
    }
}

const Content& Station::content_for(const Identity& identity, Observer& observer) {
    assets::check_model(manifest_.model, identity);
    const std::scoped_lock lock(mutex_);
    if (!builds_.contains(identity)) {
        manifest::Build built = build(manifest_, identity, builds_.empty() ? observer : no_observer());
        assets::check_fit(built.content, identity);
        if (options_.writes()) {
            for (const converters::Converted& file : built.converted) {
                state::cache_code_map(file.bytes_for(traits_of(identity).packing), file.map, observer);
            }
        }
        builds_.emplace(identity, std::move(built));
    }
    return builds_.at(identity).content;
}

} // namespace mo::production
