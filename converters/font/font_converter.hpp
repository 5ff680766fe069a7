// A font of any kind becomes a display's font.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/installed.hpp"
#include "converters/font/mogd.hpp"

namespace mo {

struct FontFindings {
    std::u32string missing;            ///< glyphs that were asked for, and that no font has
    std::optional<int> em;             ///< in pixels; a display's own font has none
    std::vector<std::u32string> alike; ///< the groups of characters that came out the same
};

struct ConvertedFont : CodedFont, FontFindings {
    bool own_pixels = true; ///< and not a rendering of outlines
};

using Faces = std::vector<std::unique_ptr<Face>>;
/// Its errors name it.
std::unique_ptr<Face> open_fallback(const FontFile& file);

ConvertedFont render_font(Source& source, const CodeMap& map_beside_it, Faces fallbacks,
                          const FontOptions& options, Observer& observer);

/// Our own font: its ASCII, unless other characters are asked for.
ConvertedFont render_builtin(Faces fallbacks, const FontOptions& options, Observer& observer);

/// Applies the options to a font that is pixels already. Its glyphs keep their codes.
ConvertedFont adapt_font(CodedFont ready, const FontOptions& options, Observer& observer);

} // namespace mo
