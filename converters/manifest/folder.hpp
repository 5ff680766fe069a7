// Folders of ready files with a manifest.json for them, as `build`, `export` and `unpack` write.
#pragma once

#include "converters/manifest/build.hpp"

namespace mo {

/// All that such a folder holds, by name. The same input gives the same bytes.
struct ReadyFolder {
    std::map<std::string, Bytes> files;
    Bytes manifest;
    bool can_be_made_again = false; ///< from sources, unlike a copy of a unit's files
};

ReadyFolder built_folder(const Manifest& manifest, const Build& built, const Identity& identity);

/// The unit that files came from.
struct Origin {
    Identity unit;
    bool firmware_known = true;
};

/// Gives the bytes of a font's code map, if it is known.
using MapFinder = std::function<std::optional<Bytes>(ByteView font)>;

/// A unit's files, with a manifest that suits any unit that can hold them. A damaged file is there too, but
/// is left out of the manifest, with a warning.
ReadyFolder exported_folder(const std::vector<StoredFile>& files, const Origin& origin,
                            std::string_view made_by, const MapFinder& map_of, Observer& observer);

/// Fails if the folder has a manifest.json that a person wrote, which would be lost.
void check_replaceable(const Path& folder);

/// What it takes to make a folder on the disk hold a ReadyFolder.
class FolderUpdate {
public:
    /// Writes nothing. It fails if it would replace or remove a file that this command has read.
    FolderUpdate(Path folder, ReadyFolder wanted);

    /// What the folder holds now, if any of it would be lost for good. Otherwise nothing.
    [[nodiscard]] std::map<std::string, Bytes> worth_saving() const;
    /// A file that has its bytes already keeps its timestamp.
    void write() const;

private:
    Path folder_;
    ReadyFolder wanted_;
    std::map<std::string, std::string> listed_before_; ///< the names, and their checksums if they were built
    Names stale_;
};

} // namespace mo
