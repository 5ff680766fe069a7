// A display stores a font but not what its codes mean. So the map is kept on the host under the font's
// checksum, which cannot give the map of another font that has had the same id.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/text/code_map.hpp"

namespace mo {

/// Keeps the map in the state folder, and gives its path. A plain map needs no keeping, and a failure is only
/// a warning.
std::optional<Path> remember_map(ByteView font, const CodeMap& map, Observer& observer);

/// The map's file, if the font was sent from here.
std::optional<Bytes> known_map(ByteView font);

/// Puts the font's map beside a copy of the font. If none is known, a map that lies there stays, with a
/// warning: it may be the only copy.
void copy_known_map(ByteView font, const Path& copy, Observer& observer);

/// The map itself, or a plain one.
CodeMap map_of(ByteView font, Observer& observer);
/// Knows those fonts on the display that were sent from here.
FontMaps maps_of_fonts_on(Directory& directory);

} // namespace mo
