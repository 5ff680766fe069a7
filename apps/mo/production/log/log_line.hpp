// Parses a line of a station's log, of any release. docs/reference/logs.md lists the keys.
#pragma once

#include "libmo/base/words.hpp"

namespace mo::production {

inline constexpr int log_version = 1;
/// How every line of `log_version` begins.
inline constexpr std::string_view log_line_start = R"({"version":1,"time")";
/// Appended to a log's name, for its ledger and for a line that a power cut left incomplete.
inline constexpr std::string_view ledger_extension = ".serials";
inline constexpr std::string_view torn_extension = ".torn";

enum class Work { provision, verify };
constexpr auto names_for(Work /*tag*/) {
    return named("provision", "verify");
}

/// How a display came by its serial number.
enum class SerialOrigin {
    issued,  ///< it was given the next number
    label,   ///< it was given a line of `--serial-from`
    kept,    ///< it came with one that a ledger shows as issued
    foreign, ///< it came with one that no ledger shows as issued
};
constexpr auto names_for(SerialOrigin /*tag*/) {
    return named("issued", "label", "kept", "foreign");
}

/// A string is empty if the line lacks its key.
struct LogLine {
    int version = log_version;
    std::string time;
    std::optional<double> duration;
    Work work = Work::provision;
    bool passed = false;
    std::string port;
    std::string usb_serial;
    std::string station;
    std::string operator_name;
    std::string mo_version;
    std::string model;
    std::string firmware;
    std::string manifest_sha256;
    int baud = 0;
    std::string serial;
    std::optional<SerialOrigin> origin;
    std::string customer_data_before;
    std::string customer_data;
    std::string serial_number; ///< the write-once number that older displays have instead
    /// Whether the display was given its serial number in this run, rather than coming with it.
    bool was_numbered = false;
    int error_code = 0;
    std::string error_reason; ///< empty in the lines of 0.2.0 and older
    std::string error_message;
    Names failed_parts;
    Names passed_parts;
    Names unproven_parts; ///< that failed, got no answer or were not reached
};

/// Empty for a line that is incomplete, or is not from a log.
std::optional<LogLine> parse_log_line(std::string_view text);
/// The raw value of the key `serial`, without parsing the line. Empty if the line is not as mo writes it.
std::string_view peek_serial_number(std::string_view text);

} // namespace mo::production
