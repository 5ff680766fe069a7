// A font of any kind becomes a display's font.
#pragma once

#include "converters/font/installed.hpp"
#include "converters/font/mogd.hpp"

namespace mo {

struct FontFindings {
    std::u32string missing;            ///< glyphs that were asked for, and that no font has
    std::optional<int> em;             ///< in pixels; a display's own font has none
    std::vector<std::u32string> alike; ///< the groups of characters that came out the same
};

struct ConvertedFont : CodedFont, FontFindings {};

/// Renders a font file. `fallbacks` are the files that those of the options mean.
ConvertedFont render_font(Source& source, const CodeMap& map_beside_it, const std::vector<FontFile>& fallbacks,
                          const FontOptions& options, Observer& observer);

/// Applies the options to a font that is pixels already. Its glyphs keep their codes.
ConvertedFont adapt_font(CodedFont ready, const FontOptions& options, Observer& observer);

} // namespace mo
