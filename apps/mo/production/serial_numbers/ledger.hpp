// One pattern's serial numbers, merged from every ledger file that a run reads.
#pragma once

#include "apps/mo/production/serial_numbers/ledger_file.hpp"
#include "libmo/base/file_lock.hpp"
#include "libmo/base/files.hpp"

#include <map>
#include <set>
#include <unordered_map>

namespace mo::production {

/// What the command line names, which decides the ledgers that a run reads and writes.
struct LedgerNames {
    Path manifest;
    std::optional<Path> log; ///< only if it is a regular file
    std::optional<Path> serials;
    std::string manifest_sha256;
};

enum class LedgerUse {
    read,
    append, ///< gets each serial number that this run issues
    merge,  ///< also gets the pattern's entries from all other ledgers, so they survive those files
};

struct LedgerPath {
    Path path;
    LedgerUse use = LedgerUse::read;
    /// Whether its entries count for every pattern. Otherwise they count only for their own.
    bool covers_all_patterns = false;
    bool is_version_1_path = false; ///< release 0.1.0 would have used it for this command line
    bool is_in_state_folder = false;
};

/// Throws if there is no state folder.
Path station_ledger_folder();
/// The log's own ledger. It is beside the real file, whichever symlink is named.
Path ledger_beside(const Path& log);
/// The station's ledger, if there is a state folder, and those that `names` imply. Some may not exist.
std::vector<LedgerPath> named_ledgers(const LedgerNames& names);
/// Every ledger that exists in the log's folder or in the state folder.
std::vector<Path> nearby_ledgers(const LedgerNames& names);
/// Whether the last lines of the log beside this ledger have this manifest's checksum.
bool is_of_this_manifest(const Path& ledger, const LedgerNames& names);
/// The path that is locked by all stations whose logs are in one folder.
std::optional<Path> folder_lock_path(const LedgerNames& names);

/// Why a serial number is not free. A later value overrides an earlier one.
enum class Taken {
    no,
    by_another_product,
    by_foreign_display,
    by_unknown_product, ///< issued, but the ledger does not say for which pattern
    by_issue,
};

/// Not thread-safe. `lock_and_read` keeps other processes out.
class Ledger {
public:
    /// Without `may_write`, no file is created or changed, and new entries are kept only in memory.
    Ledger(SerialPattern pattern, LedgerNames names, bool may_write, Observer& observer);

    /// Locks the ledgers and reads their new entries. Hold the locks from a look-up until its entry is added.
    [[nodiscard]] std::vector<FileLock> lock_and_read();
    /// Creates the missing ledgers and returns their paths. Throws if one is not writable.
    std::vector<Path> prepare();

    [[nodiscard]] Taken taken(const Serial& serial) const;
    /// The first file that showed the serial number as taken.
    [[nodiscard]] Path source_of(const Serial& serial) const;
    [[nodiscard]] std::optional<std::int64_t> highest_issued() const { return highest_; }
    /// The USB serial number of the display that has `serial`; empty if unknown.
    [[nodiscard]] std::string usb_serial_of(const Serial& serial) const;
    /// How many extra displays were found with `serial`, and have not been renumbered since.
    [[nodiscard]] int duplicate_count(const Serial& serial) const;
    /// Whether a display that came with this foreign serial number has passed with this manifest.
    [[nodiscard]] bool has_passed(const Serial& serial) const { return passed_.contains(serial); }
    /// The paths of the ledgers that are appended to.
    [[nodiscard]] Names written_paths() const;

    /// Each of these is on disk, in every ledger that is appended to, when it returns.
    void add(SerialEvent event, const Serial& serial, const std::string& detail);
    void add_passed(const Serial& serial) { add(SerialEvent::passed, serial, manifest_digest()); }
    void raise_duplicate_count(const Serial& serial, int count);
    void lower_duplicate_count(const Serial& serial);

private:
    struct LedgerSource : LedgerPath {
        LedgerFile file;
        std::optional<bool> is_of_this_manifest;
        bool is_damaged = false;
    };
    struct Known {
        Taken taken = Taken::no;
        std::uint8_t held_by = 0; ///< a bit for each of the first 8 sources; only those are merged into
        std::uint32_t source = 0;
    };
    struct DuplicateCount {
        int found = 0;
        int fixed = 0;
    };

    [[nodiscard]] std::string manifest_digest() const { return names_.manifest_sha256.substr(0, 16); }
    void apply_version_1_entry(const Serial& serial, std::size_t source);
    void make_shared_ledgers_writable() const;
    void make_station_ledgers_writable();
    void read_log();
    void read_nearby();
    void apply_entry(const LedgerEntry& entry, std::size_t source);
    void mark_taken(const Serial& serial, Taken how, std::size_t source);
    [[nodiscard]] std::vector<LedgerEntry> entries_missing_from(std::size_t source) const;

    SerialPattern pattern_;
    std::int64_t highest_fitting_;
    LedgerNames names_;
    bool may_write_;
    Observer& observer_;
    std::vector<LedgerSource> sources_;
    std::size_t named_sources_ = 0;
    std::set<Path> seen_paths_;
    std::optional<LineReader> log_;
    bool continues_version_1_ = false;

    std::unordered_map<std::string, Known> known_;
    std::optional<std::int64_t> highest_;
    std::map<Serial, std::string> usb_serials_;
    std::map<Serial, DuplicateCount> duplicates_;
    std::set<Serial> passed_;
};

} // namespace mo::production
