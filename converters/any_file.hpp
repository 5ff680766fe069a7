// Loads a file of any kind, for `mo inspect` and `mo preview`.
#pragma once

#include "converters/convert.hpp"

namespace mo::converters {

struct Loaded {
    assets::Kind kind;
    Asset asset;
    std::optional<Packing> packing; ///< set for a device file
    std::size_t size = 0;
};

/// Like `Source(path)`, but also accepts a glyph folder, `builtin` and `installed:NAME`.
Source source_at(const Path& path);

/// Decodes a device file. Any other file is converted with the default options.
Loaded load_any(Source& source, const text::TextOptions& coding, const std::optional<Identity>& identity,
                Observer& observer);

/// Whether the display supports this file type, and the file fits its screen and its empty file system.
bool can_take(const Identity& identity, const Loaded& loaded);

} // namespace mo::converters
