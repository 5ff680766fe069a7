#pragma once

#include "apps/mo/context.hpp"
#include "apps/mo/line/unit_result.hpp"
#include "converters/manifest/build.hpp"
#include "libmo/device/writing.hpp"

namespace mo::app {

enum class Work { provision, verify };

struct StationOptions {
    Path manifest;
    bool prune = false;
    std::optional<Path> log;
    int serial_start = 1;
    UploadOptions upload;
};

/// Provisions or verifies units against one manifest. `process` may run on several threads at once.
class Station {
public:
    /// Converts and checks all that can be before any unit is touched.
    Station(Context& context, Work work, StationOptions options);

    /// Never throws for a unit's failure: that is part of the result, and of the log.
    UnitResult process(const std::string& port, bool one_of_many, Observer& observer);

private:
    const Content& content_for(const Identity& unit, Observer& observer);
    void work_on(Display& display, UnitResult& result);
    void append_to_log(const UnitResult& result) const;

    Context& context_;
    Work work_;
    StationOptions options_;
    Manifest manifest_;
    std::mutex mutex_;
    std::map<Identity, Build> builds_;
};

} // namespace mo::app
