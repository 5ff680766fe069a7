// Provisions or verifies displays against one manifest, and keeps the log.
#pragma once

#include "apps/mo/production/log/log_writer.hpp"
#include "apps/mo/production/serial_numbers/numbering.hpp"
#include "apps/mo/production/station/unit_report.hpp"
#include "converters/manifest/build.hpp"
#include "libmo/device/probe/presence.hpp"
#include "libmo/operations/provision/provisioning.hpp"
#include "libmo/ports/connection.hpp"

#include <mutex>

namespace mo::production {

struct StationOptions {
    Work work = Work::provision;
    Path manifest;
    bool dry_run = false;
    operations::ProvisionOptions provision;
    std::optional<Path> log;
    NumberingOptions serials;
    bool tests = false;
    TestOptions test;
    bool show_result = false;
    Signature signature;
    device::Boosting boosting = device::Boosting::where_it_pays;

    [[nodiscard]] bool writes() const { return work == Work::provision && !dry_run; }
};

struct Processed {
    UnitReport report;
    std::optional<device::Presence> presence; ///< if it was asked for, and the display still answered
};

enum class AfterRun { nothing, watched };

/// `process` may run on several threads at once.
class Station {
public:
    /// Converts and checks all that can be before any display is touched. Only a test or a scanner needs
    /// `person`.
    Station(StationOptions options, Observer& observer, Operator* person = nullptr);

    /// Whether it does what cannot be undone.
    [[nodiscard]] bool writes_serial_numbers() const;
    [[nodiscard]] const device::AccessSettings& access() const { return access_; }
    /// Opens the log and the ledgers, so that one that cannot be used fails now, and not after the first
    /// display. Without a count, any number of displays may come.
    void open(std::optional<std::size_t> units);
    /// Fails unless the log has room for the lines of so many displays.
    void require_room_for(std::size_t units);

    /// These tell the Numbering which ports have a display on them.
    void expect(const Names& ports);
    void mark_removed(const std::string& port);

    /// Never throws for a display's failure: that is part of the report, and of the log.
    Processed process(ports::ConnectOptions connect_options, Observer& observer,
                      AfterRun after = AfterRun::nothing);

    /// What a UnitRun works with.
    [[nodiscard]] const StationOptions& options() const { return options_; }
    [[nodiscard]] Operator& person() const { return *person_; }
    /// Both are null if the manifest has no place for a serial number.
    [[nodiscard]] Numbering* numbering() { return numbering_ ? &*numbering_ : nullptr; }
    [[nodiscard]] const SerialPattern* pattern() const { return pattern_ ? &*pattern_ : nullptr; }
    /// Converts the manifest once for each model and firmware.
    const Content& content_for(const Identity& identity, Observer& observer);

private:
    void prepare_numbering();
    void log(const ports::ConnectOptions& connect_options, UnitReport& report, Observer& observer);

    StationOptions options_;
    Observer& observer_;
    Operator* person_;
    manifest::Manifest manifest_;
    device::AccessSettings access_;
    std::optional<SerialPattern> pattern_;
    std::optional<Numbering> numbering_;
    std::optional<LogWriter> log_;
    std::mutex mutex_;
    std::map<Identity, manifest::Build> builds_;
};

} // namespace mo::production
