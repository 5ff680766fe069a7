// Decides each display's serial number: none is issued twice, and no two displays pass with the same one.
// A serial number is on disk before it is sent, so a crash can waste one but never repeat it.
#pragma once

#include "apps/mo/production/log/log_line.hpp"
#include "apps/mo/production/reasons.hpp"
#include "apps/mo/production/serial_numbers/ledger.hpp"
#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/protocol/serial_pattern.hpp"

#include <condition_variable>
#include <mutex>

namespace mo::production {

struct NumberingOptions {
    std::optional<Path> ledger;
    std::optional<int> start;
    std::optional<Path> labels; ///< `-` is a scanner
    bool renumber = false;
};

enum class NumberingMode { issue, dry_run, verify };

/// The facts that a display's serial number is decided from.
struct DisplayFacts {
    std::string port;
    Call held;                ///< its customer data or serial number
    std::string usb_serial;   ///< its USB serial number; empty if that is an adapter's
    bool is_complete = false; ///< it seems to hold every file that the manifest names
};

struct Assignment {
    std::optional<Serial> serial; ///< empty if a verify or a dry run cannot tell which it would get
    std::optional<SerialOrigin> origin;
    /// The display looks like one that passed earlier in this run, so it is not counted again.
    bool has_passed_already = false;
};

inline Error out_of_serial_numbers(const std::string& why, std::string hint) {
    return {reason::no_serial_number_left, "no serial number is left: " + why + ". Nothing was changed.",
            std::move(hint)};
}

/// Thread-safe.
class Numbering {
public:
    /// Returns a scanned label. `refusal` says why the previous one was refused, if it was.
    using Scanner = std::function<std::string(const std::string& refusal)>;

    /// Throws for every mistake that can be found without a ledger or a display.
    Numbering(SerialPattern pattern, NumberingOptions options, LedgerNames names, NumberingMode mode,
              Observer& observer);
    /// Reads the ledgers, creates missing ones, and warns if fewer than `units` serial numbers are left.
    void open(std::size_t units);

    /// These displays start together. They are numbered in this order, once each has reported what it holds.
    void expect(const Names& ports);
    /// Keeps the display's serial number or issues one. Fails for a duplicate, or if none is left.
    Assignment assign(const DisplayFacts& display, const Scanner& scan, Observer& observer);
    void mark_finished(const std::string& port, bool passed);
    /// Until this call a display counts as connected, so any other with its serial number is a duplicate.
    void mark_removed(const std::string& port);

private:
    enum class State { running, failed, passed };
    struct Holder {
        std::string port;
        State state = State::running;
        bool mark_removed = false;
        bool is_foreign = false;
    };
    struct Expected {
        std::string port;
        bool has_reported = false;
    };
    using Lock = std::unique_lock<std::mutex>;

    [[nodiscard]] bool is_scanned() const { return options_.labels && is_stdio(*options_.labels); }
    [[nodiscard]] bool is_serial_number(const Serial& held) const;
    [[nodiscard]] bool is_free(const Serial& serial) const;
    void await_turn(Lock& lock, const DisplayFacts& display, const std::optional<Serial>& held);
    [[nodiscard]] std::optional<std::string> other_holder(const DisplayFacts& display,
                                                          const Serial& held) const;
    [[nodiscard]] Error record_duplicate(const DisplayFacts& display, const Serial& held,
                                         const std::optional<std::string>& holder);
    std::optional<Assignment> keep(const DisplayFacts& display, const Serial& held, Observer& observer);
    Serial next_free(Observer& observer);
    Assignment issue(const DisplayFacts& display, const Serial& serial,
                     const std::optional<Serial>& replaced);
    Assignment issue_scanned(Lock& lock, const DisplayFacts& display, const Scanner& scan,
                             const std::optional<Serial>& replaced);
    void stop_expecting(const std::string& port);

    SerialPattern pattern_;
    NumberingOptions options_;
    NumberingMode mode_;
    bool has_named_ledger_;
    Observer& observer_;
    std::vector<Serial> labels_;

    std::mutex mutex_;
    std::condition_variable changed_;
    Ledger ledger_;
    std::int64_t next_ = 0; ///< no lower number, or earlier label, is free
    std::map<Serial, Holder> holders_;
    std::map<Serial, std::set<std::string>> refused_; ///< the ports of the duplicates
    std::set<Serial> reported_;                       ///< reported by displays of this run
    std::vector<Expected> expected_;
    Instant expected_until_;
};

/// In file order, without repeats. One input error lists every line that does not fit the pattern.
std::vector<Serial> read_labels(const Path& list, const SerialPattern& pattern, Observer& observer);

/// Whether two serial numbers have letters, digits and signs in the same places.
bool look_alike(const Serial& a, const Serial& b);

} // namespace mo::production
