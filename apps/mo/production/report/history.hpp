// Reads any number of logs into a compact form.
#pragma once

#include "apps/mo/production/log/log_line.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"

#include <deque>

namespace mo::production {

enum class TextId : std::uint32_t { empty };

/// Holds the strings of a million log lines in little memory, by storing most repeats once.
class TextPool {
public:
    TextPool();

    /// Truncates a string of more than a few thousand bytes.
    TextId add(std::string_view text);
    [[nodiscard]] std::string_view operator[](TextId id) const;
    [[nodiscard]] bool is_all_ascii() const { return is_all_ascii_; }

private:
    std::vector<std::string> blocks_;
    /// A cache by hash, of fixed size. A string that was evicted is stored again.
    std::vector<TextId> recent_;
    bool is_all_ascii_ = true;
};

/// One line of a log: one run of one display.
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
    bool was_numbered : 1 = false;
    bool data_has_number : 1 = false; ///< in its customer data, which also tells the product
    bool was_interrupted : 1 = false; ///< says nothing about the display
    bool was_refused_as_duplicate : 1 = false;
    bool is_proven_duplicate : 1 = false; ///< the station had proof, not only a ledger entry
    // These are set by `summarise`.
    bool is_first : 1 = true;
    bool is_last : 1 = true;
    bool is_duplicate : 1 = false;
    bool needs_retest : 1 = false; ///< a part failed in an earlier run, and has not passed since

    [[nodiscard]] bool leaves_unit_good() const { return passed && !needs_retest; }
};

struct History {
    TextPool texts;
    std::deque<LoggedRun> runs; ///< in the order of the logs and their lines
    std::size_t logs = 0;
    std::size_t unreadable_lines = 0;
};

/// A log that is named twice is read once. Unreadable lines are counted and warned of; a file that has only
/// those is an input error.
History read_history(const std::vector<Path>& logs, Observer& observer);

/// In the log's format; empty for 0.
std::string time_text(std::int64_t start);

/// "line.jsonl:4, 2030-01-31T12:00:00Z, bench-1 /dev/ttyUSB0".
std::string location_of(const LoggedRun& run, const TextPool& texts);

/// Throws if `output` is a log or a ledger: `mo report -o *.jsonl` would overwrite the first log.
void refuse_to_replace_log(const Path& output);

} // namespace mo::production
