// Which records of serials a run can reach, and how each counts.
#pragma once

#include "libmo/base/files.hpp"

namespace mo {

/// What the command line names.
struct RecordNames {
    Path manifest;
    std::optional<Path> log; ///< only one that can be read again
    std::optional<Path> serials;
    std::string manifest_sha256;
};

enum class RecordUse {
    read,
    added_to, ///< it gets each serial that this run gives
    filled, ///< and every other of the pattern that is found within reach, which so outlives its first record
};

struct ReachedRecord {
    Path path;
    RecordUse use = RecordUse::read;
    /// The run's own count for every pattern. The station's and those nearby count only for their own.
    bool is_the_runs_own = false;
    bool is_where_version_1_was = false; ///< the first release would have used it for this command line
    bool is_the_stations = false;        ///< it lies in the state folder
};

/// It fails if there is no state folder.
Path station_folder();
/// Beside the file itself, whichever link to it is named.
Path record_beside(const Path& log);
/// The station's record, if it has a state folder, and those that the names lead to. Some may not exist.
std::vector<ReachedRecord> records_named_by(const RecordNames& names);
/// Every record that lies beside the log or in the state folder now.
std::vector<Path> records_near(const RecordNames& names);
/// Whether the log beside such a record ends with units of this very manifest.
bool is_of_this_manifest(const Path& record, const RecordNames& names);
/// Stations whose logs lie in one folder take turns on this.
std::optional<Path> folder_turn(const RecordNames& names);

} // namespace mo
