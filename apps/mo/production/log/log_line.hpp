// A line of a station's log, of any release, as far as readers need it. docs/reference/logs.md has the
// keys.
#pragma once

#include "libmo/base/words.hpp"

namespace mo {

inline constexpr int log_version = 1;
/// How every line of that version begins.
inline constexpr std::string_view log_line_start = R"({"version":1,"time")";
/// These are added to a log's name, for its record of serials and for a line that a power cut tore.
inline constexpr std::string_view record_extension = ".serials";
inline constexpr std::string_view torn_extension = ".torn";

enum class Work { provision, verify };
template <>
inline constexpr auto enum_names<Work> = named("provision", "verify");

/// How a unit came by its serial.
enum class SerialOrigin {
    issued,  ///< it was given the next number
    label,   ///< it was given a line of `--serial-from`
    kept,    ///< it came with one that a record shows as given
    foreign, ///< it came with one that no record shows as given
};
template <>
inline constexpr auto enum_names<SerialOrigin> = named("issued", "label", "kept", "foreign");

/// A text is empty where the line has none.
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
    std::string serial_number; ///< what older units have instead
    /// Whether the unit was given its serial in this run, rather than coming with it.
    bool gave_serial = false;
    int error_code = 0;
    std::string error_reason; ///< empty in the lines of 0.2.0 and older
    std::string error_message;
    Names failed_parts;
    Names passed_parts;
    Names unproven_parts; ///< that failed, got no answer or were not reached
};

/// Nothing for a line that is torn, or is no line of a log.
std::optional<LogLine> parse_log_line(std::string_view text);
/// What follows the key `serial`, without reading the rest. It is empty if the line is not as mo writes it.
std::string_view peek_at_serial(std::string_view text);

} // namespace mo
