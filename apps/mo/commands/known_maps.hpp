// A display stores a font but not what its codes mean. So the map is kept on the host under the font's
// checksum, which cannot give the map of another font that has had the same id.
#pragma once

#include "converters/text/code_map.hpp"
#include "libmo/device/display.hpp"

namespace mo::app {

/// Keeps the map in the state folder, and gives its path.
Path remember_map(ByteView font, const CodeMap& map);

/// The map of a font on the display, if the font can be read and was uploaded from here.
std::optional<CodeMap> recall_map(Display& display, int font);

} // namespace mo::app
