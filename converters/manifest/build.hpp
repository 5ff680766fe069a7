// From a manifest's sources to the files and settings that a display is to hold.
#pragma once

#include "converters/manifest/manifest.hpp"
#include "libmo/assets/converted_file.hpp"

namespace mo::manifest {

/// A manifest, converted and checked for one kind of display.
struct Build {
    Content content;
    std::vector<converters::Converted> converted; ///< one for each of the manifest's files
};

/// One error lists every problem with its line. The space is not checked: see `check_fit`.
Build build(const Manifest& manifest, const Identity& identity, Observer& observer);

} // namespace mo::manifest
