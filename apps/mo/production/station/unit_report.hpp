// What became of one display at a station, and its line in the log. docs/reference/logs.md describes the
// keys.
#pragma once

#include "apps/mo/production/log/log_line.hpp"
#include "apps/mo/production/testing/test_run.hpp"
#include "libmo/device/settings.hpp"
#include "libmo/operations/provision/plan.hpp"

namespace mo::production {

/// Who did the work, and with what.
struct Signature {
    std::string station;
    std::string operator_name;
    std::string mo_version;
};

struct UnitReport {
    std::string port;
    std::string time;
    std::string usb_serial;
    std::string manifest_sha256;
    Work work = Work::provision;
    Signature signature;
    std::optional<Identity> unit;
    std::optional<Byte> type; ///< as the display gave it, whatever it was named
    std::optional<device::WriteOnly> write_only;
    std::optional<Baud> baud; ///< that it was left at
    std::optional<Serial> serial;
    std::optional<SerialOrigin> origin;
    std::optional<Serial> next_serial; ///< that a dry run would give it
    std::string serial_value;          ///< the manifest's pattern with the serial number in it
    /// Its customer data or serial number, as the call that would set it.
    std::optional<Call> data_before;
    std::optional<Call> data_after;
    Names caveats; ///< what was asked for, and cannot be done with this display
    operations::Changes changes;
    operations::Findings findings;
    Names differences;
    std::optional<TestResult> test;
    std::optional<Path> backup;
    bool lock_lifted = false;
    device::PowerCycle power_cycle = device::PowerCycle::not_needed;
    /// It passed earlier in this run. It is left alone, and neither logged nor counted.
    bool is_repeat = false;
    std::optional<Error> error;
    bool is_duplicate = false;
    bool found_no_serial = false; ///< none was left for it
    bool could_not_be_logged = false;
    Duration duration{};
};

Json json_of(const UnitReport& report);
/// For the display's own screen.
Status status_of(const UnitReport& report);

/// What a run of several displays ends with, given each one's failure and why others were not started.
std::optional<Error> failure_of_run(const std::vector<Error>& failures,
                                    const std::optional<Error>& stop_error);

} // namespace mo::production
