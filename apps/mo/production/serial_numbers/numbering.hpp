// Decides each unit's serial, by one rule: none that a record within reach shows as taken is given again, and
// no two units pass with the same.
//
// A serial is on the disk before it goes to a unit, so a crash can waste one but never repeat it.
#pragma once

#include "apps/mo/production/log/log_line.hpp"
#include "apps/mo/production/reasons.hpp"
#include "apps/mo/production/serial_numbers/ledger.hpp"

#include <condition_variable>
#include <mutex>

namespace mo {

struct NumberingOptions {
    std::optional<Path> record;
    std::optional<int> start;
    std::optional<Path> labels; ///< `-` is a scanner
    bool renumber = false;
};

enum class NumberingMode { gives, previews, checks };

/// What is known of a unit that needs its serial settled.
struct Applicant {
    std::string port;
    Call held;                ///< its customer data or serial number
    std::string own_usb;      ///< its USB serial number, if that is the unit's and not an adapter's
    bool is_complete = false; ///< it seems to hold every file that the manifest names
};

struct Grant {
    std::optional<Serial> serial; ///< none if only a scan, or only `provision`, could give one
    std::optional<SerialOrigin> origin;
    /// It cannot be told from a unit that passed earlier in this run, so it is not to be counted.
    bool has_passed_already = false;
};

/// Thrown when no unit that needs a serial can be given one any more.
class OutOfSerials : public Error {
public:
    OutOfSerials(const std::string& message, std::string hint)
        : Error(reason::no_serial_number_left,
                "no serial number is left: " + message + ". Nothing was changed.", std::move(hint)) {}
};

class DuplicateSerial : public Error {
public:
    using Error::Error;
};

/// Threads may share it.
class Numbering {
public:
    /// Gives a scanned label. It is told why the last one was refused, if it was.
    using Scanner = std::function<std::string(const std::string& refusal)>;

    /// Fails for all that can be known without a record or a unit.
    Numbering(SerialPattern pattern, NumberingOptions options, RecordNames names, NumberingMode mode,
              Observer& observer);
    /// Reads the records, starts those that are missing, and warns if the serials will not last for so many.
    void open(std::size_t units);

    /// These units are all there now. They get new serials in this order, once each has shown what it holds.
    void expect(const Names& ports);
    /// It may throw either of those errors.
    Grant settle(const Applicant& unit, const Scanner& scan, Observer& observer);
    void has_finished(const std::string& port, bool passed);
    /// Until this, a unit counts as being on its port, so that any other with its serial is a duplicate.
    void has_left(const std::string& port);

private:
    enum class Stay { in_work, failed, passed };
    struct Holder {
        std::string port;
        Stay stay = Stay::in_work;
        bool has_left = false;
        bool is_foreign = false;
    };
    struct Expected {
        std::string port;
        bool has_shown = false;
    };
    using Lock = std::unique_lock<std::mutex>;

    [[nodiscard]] bool is_scanned() const { return options_.labels && is_stdio(*options_.labels); }
    [[nodiscard]] bool is_a_serial(const Serial& held) const;
    [[nodiscard]] bool is_free(const Serial& serial) const;
    void await_turn(Lock& lock, const Applicant& unit, const std::optional<Serial>& held);
    [[nodiscard]] std::optional<std::string> twin_of(const Applicant& unit, const Serial& held) const;
    [[nodiscard]] DuplicateSerial refuse_duplicate(const Applicant& unit, const Serial& held,
                                                   const std::optional<std::string>& twin);
    std::optional<Grant> keep(const Applicant& unit, const Serial& held, Observer& observer);
    Serial next_serial(Observer& observer);
    Grant give(const Applicant& unit, const Serial& serial, const std::optional<Serial>& replaced);
    Grant give_scanned(Lock& lock, const Applicant& unit, const Scanner& scan,
                       const std::optional<Serial>& replaced);
    void stop_expecting(const std::string& port);

    SerialPattern pattern_;
    NumberingOptions options_;
    NumberingMode mode_;
    bool names_records_;
    Observer& observer_;
    std::vector<Serial> labels_;

    std::mutex mutex_;
    std::condition_variable changed_;
    Ledger book_;
    std::int64_t next_ = 0; ///< nothing before this number, or this place in the list, is free
    std::map<Serial, Holder> holders_;
    std::map<Serial, std::set<std::string>> refused_; ///< the ports of the duplicates
    std::set<Serial> shown_;                          ///< by units of this run that have yet to settle
    std::vector<Expected> expected_;
    Instant expected_until_;
};

} // namespace mo
