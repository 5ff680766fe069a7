// Provisions or verifies units against one manifest, and keeps the log.
#pragma once

#include "converters/manifest/build.hpp"
#include "jobs/production/unit_report.hpp"
#include "libmo/device/files/upload_attempts.hpp"
#include "libmo/ports/attached.hpp"

#include <mutex>

namespace mo {

enum class Work { provision, verify };

struct StationOptions {
    Work work = Work::provision;
    Path manifest;
    bool dry_run = false;
    bool prune = false;
    bool backup = true; ///< of what is pruned
    std::optional<Path> log;
    int serial_start = 1;
    Boosting boosting = Boosting::where_it_pays;
    UploadOptions upload;
};

using Connector = std::function<Connection(const std::string& port)>;

/// `process` may run on several threads at once.
class Station {
public:
    /// Converts and checks all that can be before any unit is touched.
    Station(StationOptions options, Observer& observer);

    /// Whether it does what cannot be undone.
    [[nodiscard]] bool writes_serial_numbers() const;
    /// So that a log that cannot be written, or that is one of the sources, is found out now, and not after
    /// the first unit.
    void open_log() const;

    /// Never throws for a unit's failure: that is part of the report, and of the log.
    UnitReport process(const std::string& port, const Connector& connect, Observer& observer);
    /// The same on a unit that is open, with no log. A failure is thrown.
    void work_on(Attached& unit, UnitReport& report);

private:
    [[nodiscard]] bool writes() const { return options_.work == Work::provision && !options_.dry_run; }
    [[nodiscard]] bool logs_to_file() const;
    const Content& content_for(const Identity& unit, Observer& observer);
    void provision(Attached& unit, const Content& content, Plan& plan, UnitReport& report);
    [[nodiscard]] Path ledger_file() const;
    void append_to_log(const UnitReport& report, Observer& observer) const;

    StationOptions options_;
    Manifest manifest_;
    std::mutex mutex_;
    std::map<Identity, Build> builds_;
};

} // namespace mo
