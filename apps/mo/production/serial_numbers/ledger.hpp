// All that the records within reach say about one pattern's serials, as if they were one record.
#pragma once

#include "apps/mo/production/serial_numbers/ledger_paths.hpp"
#include "apps/mo/production/serial_numbers/record_file.hpp"
#include "libmo/base/file_lock.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace mo {

/// In order of how much is known.
enum class Taken {
    no,
    by_another_product,
    by_a_foreign_unit,
    by_some_product, ///< it was issued, but the record does not say for which pattern
    by_issue,
};

/// Not for several threads at once. Other processes are kept out by `open`.
class Ledger {
public:
    /// Without `may_write`, no file is made or changed, and what is added is only remembered.
    Ledger(SerialPattern pattern, RecordNames names, bool may_write, Observer& observer);

    /// Locks the records, and reads what others have added. Hold the result from a look to what it adds.
    [[nodiscard]] std::vector<FileLock> open();
    /// Starts the records that are missing, or fails for one that cannot be added to. Gives the new ones.
    std::vector<Path> prepare();

    [[nodiscard]] Taken taken(const Serial& serial) const;
    /// The first record that showed it as taken.
    [[nodiscard]] Path source_of(const Serial& serial) const;
    [[nodiscard]] std::optional<std::int64_t> highest_issued() const { return highest_; }
    /// The USB serial number of the unit that has it, or nothing.
    [[nodiscard]] std::string holder_of(const Serial& serial) const;
    /// How many units too many have been found with it, and not been given another since.
    [[nodiscard]] int surplus_of(const Serial& serial) const;
    /// Whether a unit that came with it has passed with this very manifest.
    [[nodiscard]] bool has_passed(const Serial& serial) const { return passed_.contains(serial); }
    /// Those that are added to.
    [[nodiscard]] Names record_names() const;

    /// Each of these is on disk, in every ledger that is appended to, when it returns.
    void add(SerialEvent event, const Serial& serial, const std::string& detail);
    void add_passed(const Serial& serial) { add(SerialEvent::passed, serial, manifest_mark()); }
    void raise_surplus(const Serial& serial, int surplus);
    void lower_surplus(const Serial& serial);

private:
    struct Record {
        ReachedRecord place;
        RecordFile file;
        std::optional<bool> is_of_this_manifest;
        bool is_damaged = false;
    };
    struct Known {
        Taken taken = Taken::no;
        std::uint8_t held_by = 0; ///< a bit for each of the first sources, which are all that get filled
        std::uint32_t source = 0;
    };
    struct Doubling {
        int found = 0;
        int mended = 0;
    };

    [[nodiscard]] std::string manifest_mark() const { return names_.manifest_sha256.substr(0, 16); }
    void learn_version_1(const Serial& serial, std::size_t source);
    void make_shared_records_writable() const;
    void make_stations_records_writable();
    void read_log();
    void look_nearby();
    void learn(const RecordEntry& entry, std::size_t source);
    void note(const Serial& serial, Taken how, std::size_t source);
    [[nodiscard]] std::vector<RecordEntry> entries_lacking_in(std::size_t source) const;

    SerialPattern pattern_;
    std::int64_t highest_fitting_;
    RecordNames names_;
    bool may_write_;
    Observer& observer_;
    std::vector<Record> sources_;
    std::size_t named_sources_ = 0;
    std::set<Path> seen_paths_;
    std::optional<LineReader> log_;
    bool continues_version_1_ = false;

    std::unordered_map<std::string, Known> known_;
    std::optional<std::int64_t> highest_;
    std::map<Serial, std::string> holders_;
    std::map<Serial, Doubling> doublings_;
    std::set<Serial> passed_;
};

} // namespace mo
