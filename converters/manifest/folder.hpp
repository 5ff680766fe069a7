// Folders of ready files with a manifest.json for them, as `build`, `export` and `unpack` write.
#pragma once

#include "converters/manifest/build.hpp"

#include <set>

namespace mo::manifest {

assets::ReadyFolder built_folder(const Manifest& manifest, const Build& built, const Identity& identity);

/// An image does not say which display it is from, so that is guessed from its files. With no `model`, it is
/// one that can hold them. The firmware counts as known only where the scripts rule out the newest.
assets::Origin likely_origin(const std::vector<StoredFile>& files, Dialect dialect, const Model* model);

/// Fails if the folder has a manifest.json that a person wrote, which would be lost.
void check_replaceable(const Path& folder);

/// What it takes to make a folder on the disk hold a ReadyFolder.
class FolderUpdate {
public:
    /// Writes nothing. It fails if it would replace or remove a file that this command has read.
    FolderUpdate(Path folder, assets::ReadyFolder wanted);

    /// Saves a safety copy of whatever would be lost for good, and gives its path. A file that has its bytes
    /// already keeps its timestamp.
    std::optional<Path> write(Observer& observer) const;

private:
    /// What the folder holds now, if any of it would be lost for good. Otherwise nothing.
    [[nodiscard]] std::map<std::string, Bytes> worth_saving() const;

    Path folder_;
    assets::ReadyFolder wanted_;
    std::map<std::string, std::string> listed_before_; ///< the names, and their checksums if they were built
    Names stale_;
};

/// What a built folder depends on, in Make's syntax, which Ninja reads too.
class Depfile {
public:
    /// `target` depends on the manifest and all that it read. A name that the two programs cannot both be
    /// told is an input error.
    Depfile(Path target, const Manifest& manifest, const Build& built);

    /// If an input is newer than the target, the target's timestamp is moved up, or Make would go on
    /// rebuilding it.
    void write(const Path& file) const;

private:
    Path target_;
    std::set<Path> inputs_;
    std::string rules_;
};

} // namespace mo::manifest
