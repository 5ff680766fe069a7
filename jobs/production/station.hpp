// Provisions or verifies units against one manifest, and keeps the log.
#pragma once

#include "converters/manifest/build.hpp"
#include "jobs/log/log_writer.hpp"
#include "jobs/production/unit_report.hpp"
#include "jobs/serials/numbering.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/device/finding/arrival.hpp"
#include "libmo/ports/attached.hpp"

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
    Processed process(Connection connection, Observer& observer, Afterwards afterwards = Afterwards::nothing);

private:
    friend class Visit;

    void prepare_numbering();
    const Content& content_for(const Identity& unit, Observer& observer);
    void log(const Connection& connection, UnitReport& report, Observer& observer);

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
