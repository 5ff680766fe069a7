// Provisions or verifies units against one manifest, and keeps the log.
#pragma once

#include "apps/mo/production/log/log_writer.hpp"
#include "apps/mo/production/serial_numbers/numbering.hpp"
#include "apps/mo/production/station/unit_report.hpp"
#include "converters/manifest/build.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/probe/arrival.hpp"
#include "libmo/ports/connection.hpp"

#include <mutex>

namespace mo {

struct StationOptions {
    Work work = Work::provision;
    Path manifest;
    bool dry_run = false;
    bool prune = false;
    bool backup = true; ///< of what is pruned
    std::optional<Path> log;
    NumberingOptions serials;
    bool tests = false;
    TestOptions test;
    bool show_result = false;
    Signature signature;
    Boosting boosting = Boosting::where_it_pays;
    UploadOptions upload;

    [[nodiscard]] bool writes() const { return work == Work::provision && !dry_run; }
};

struct Processed {
    UnitReport report;
    std::optional<Presence> presence; ///< if it was asked for, and the unit still answered
};

enum class Afterwards { nothing, watched };

/// `process` may run on several threads at once.
class Station {
public:
    /// Converts and checks all that can be before any unit is touched. Only a test or a scanner needs
    /// `person`.
    Station(StationOptions options, Observer& observer, Operator* person = nullptr);

    /// Whether it does what cannot be undone.
    [[nodiscard]] bool writes_serial_numbers() const;
    [[nodiscard]] const Access& access() const { return access_; }
    /// Opens the log and the records of serials, so that one that cannot be used is found out now, and not
    /// after the first unit. Without a count of units, any number may come.
    void open(std::optional<std::size_t> units);
    /// Fails unless the log has room for the lines of so many units.
    void require_room_for(std::size_t units);

    /// See Numbering.
    void expect(const Names& ports);
    void has_left(const std::string& port);

    /// Never throws for a unit's failure: that is part of the report, and of the log.
    Processed process(ConnectOptions connect_options, Observer& observer,
                      Afterwards afterwards = Afterwards::nothing);

private:
    friend class UnitRun;

    void prepare_numbering();
    const Content& content_for(const Identity& identity, Observer& observer);
    void log(const ConnectOptions& connect_options, UnitReport& report, Observer& observer);

    StationOptions options_;
    Observer& observer_;
    Operator* person_;
    Manifest manifest_;
    Access access_;
    std::optional<SerialPattern> pattern_;
    std::optional<Numbering> numbering_;
    std::optional<LogWriter> log_;
    std::mutex mutex_;
    std::map<Identity, Build> builds_;
};

} // namespace mo
