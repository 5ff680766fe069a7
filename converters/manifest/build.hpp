// From a manifest's sources to the files and settings that a unit is to hold.
#pragma once

#include "converters/manifest/manifest.hpp"

namespace mo {

/// A manifest, converted and checked for one kind of unit.
struct Build {
    Content content;
    std::vector<Converted> converted; ///< one for each of the manifest's files

    /// The space that the files take, in whole pages.
    [[nodiscard]] std::size_t space_used(const Space& space) const;
};

/// One error lists every problem with its line. The space is not checked: see `check_fit`.
Build build(const Manifest& manifest, const Identity& identity, Observer& observer);

/// Failure::refused if the files cannot fit even an empty unit.
void check_fit(const Build& built, const Identity& identity);

} // namespace mo
