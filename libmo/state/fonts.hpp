// The cache of font files and their code maps, both under the digest of the font's bytes.
//
// A display stores a font but not what its codes mean. A map that is found by the digest cannot be that of
// another font which once had the same id.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/observer.hpp"
#include "libmo/text/code_map.hpp"

namespace mo::state {

/// Gives the digest. A failure is no error: the font is then read from the display again.
std::string cache_font(ByteView font, Observer& observer);
std::optional<Bytes> cached_font(const std::string& digest);

/// Gives the file's path. A plain ASCII map is not cached, and a failure is only a warning.
std::optional<Path> cache_code_map(ByteView font, const text::CodeMap& map, Observer& observer);
/// Plain ASCII if the font was not uploaded from this computer, or with a warning if its map is damaged.
text::CodeMap cached_code_map(ByteView font, Observer& observer);

/// A token that changes whenever this computer changes any display's files. One display can be reached by
/// several ports, so a write through one must put in doubt what is cached for the others.
std::string font_epoch();
void end_font_epoch();

} // namespace mo::state
