// The lines of any number of logs, held small.
#pragma once

#include "apps/mo/production/log/log_line.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"

#include <deque>

namespace mo {

enum class TextId : std::uint32_t { empty };

/// Holds the strings of a million log lines in little memory, by storing most repeats once.
class TextPool {
public:
    TextPool();

    /// A text of more than a few thousand bytes is cut short.
    TextId add(std::string_view text);
    [[nodiscard]] std::string_view operator[](TextId id) const;
    [[nodiscard]] bool is_all_ascii() const { return is_all_ascii_; }

private:
    std::vector<std::string> blocks_;
    /// By hash. One that has been pushed out is just kept again, so this never grows.
    std::vector<TextId> recent_;
    bool is_all_ascii_ = true;
};

/// One line: one time that a unit was on a station.
struct LoggedRun {
    std::int64_t start = 0; ///< in seconds from 1970; 0 if the line does not say
    float duration = 0;
    std::int32_t baud = 0;
    std::uint32_t line = 0;
    TextId log{};
    TextId port{};
    TextId usb_serial{};
    TextId station{};
    TextId operator_name{};
    TextId mo_version{};
    TextId model{};
    TextId firmware{};
    TextId manifest{};
    TextId serial{};
    TextId data_before{};
    TextId data{};
    TextId cause{};
    TextId message{};
    std::optional<SerialOrigin> origin;
    std::uint8_t passed_parts = 0; ///< a bit for each Part
    std::uint8_t unproven_parts = 0;
    bool is_timed : 1 = false;
    bool verifies : 1 = false;
    bool passed : 1 = false;
    bool gave_serial : 1 = false;
    bool shows_serial : 1 = false;    ///< in its customer data, which then tells the product too
    bool was_interrupted : 1 = false; ///< which says nothing of the unit
    bool was_refused_as_duplicate : 1 = false;
    bool saw_its_twin : 1 = false; ///< rather than only the record of one
    // These are set by `summarise`.
    bool is_first : 1 = true;
    bool is_last : 1 = true;
    bool is_duplicate : 1 = false;
    bool owes_a_test : 1 = false; ///< a part has not passed since an earlier test of it failed

    [[nodiscard]] bool leaves_unit_good() const { return passed && !owes_a_test; }
};

struct History {
    TextPool texts;
    std::deque<LoggedRun> runs; ///< in the order of the logs and their lines
    std::size_t logs = 0;
    std::size_t unreadable_lines = 0;
};

/// A log that is named twice is read once. A line that cannot be read is counted and warned of; a file that
/// has only such lines is an input error.
History read_history(const std::vector<Path>& logs, Observer& observer);

/// As a log has it; empty for 0.
std::string time_text(std::int64_t start);

/// "line.jsonl:4, 2030-01-31T12:00:00Z, bench-1 /dev/ttyUSB0".
std::string place_of(const LoggedRun& run, const TextPool& texts);

/// A usage error if it is a log or a record of serials: `mo report -o *.jsonl` would write over the first.
void refuse_to_replace_log(const Path& output);

} // namespace mo
