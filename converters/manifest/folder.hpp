// Folders of ready files with a manifest.json for them, as `build`, `export` and `unpack` write.
#pragma once

#include "converters/manifest/build.hpp"

namespace mo {

/// Fails if the folder has a manifest.json that a person wrote, which would be lost.
void check_replaceable(const Path& folder);

/// The same input gives the same bytes, and a file that has them already keeps its timestamp.
/// Gives the manifest's path.
Path write_build(const Path& folder, const Manifest& manifest, const Build& built, const Identity& unit);

std::string exported_name(FileId id);

/// A unit's files, with a manifest that suits any unit that can hold them. A damaged file is written too, but
/// is left out of the manifest, with a warning.
Path write_export(const Path& folder, const std::vector<StoredFile>& files, const Identity& origin,
                  std::string_view made_by, Observer& observer);

/// Says in Make's syntax, which Ninja reads too, that `target` depends on the manifest and all that it read.
/// If any of those is newer than `target`, its timestamp is moved up, or Make would go on rebuilding it.
void write_depfile(const Path& depfile, const Path& target, const Manifest& manifest, const Build& built);

} // namespace mo
