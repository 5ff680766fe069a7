// Which ledgers (records of serial numbers) a run reads, and which it writes.
#pragma once

#include "libmo/base/files.hpp"

namespace mo::production {

/// What the command line names.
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

} // namespace mo::production
