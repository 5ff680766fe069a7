// What a built folder depends on, in Make's syntax, which Ninja reads too.
#pragma once

#include "converters/manifest/build.hpp"

#include <set>

namespace mo::manifest {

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
