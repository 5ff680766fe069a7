// A file of whatever kind, for looking at.
#pragma once

#include "converters/convert.hpp"

namespace mo {

struct Loaded {
    Kind kind;
    Asset asset;
    std::optional<Packing> packing; ///< if it is a display's file
    std::size_t size = 0;
};

/// As `Source(path)`, but also for what is no file: a folder of glyphs, or a font that has only a name.
Source source_at(const Path& path);

/// A display's file as it is; anything else as `convert` would make it with no options.
Loaded load_any(Source& source, const TextOptions& coding, const std::optional<Identity>& identity,
                Observer& observer);

/// Whether it suits the unit's commands, screen and empty file space.
bool can_take(const Identity& identity, const Loaded& loaded);

} // namespace mo
