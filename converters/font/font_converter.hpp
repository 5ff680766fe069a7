#pragma once

#include "converters/font/font_options.hpp"
#include "converters/font/mogd.hpp"

namespace mo {

struct ConvertedFont : CodedFont {
    std::u32string missing;
};

/// Renders a file that FreeType reads. Gives nothing if it is of no such format.
std::optional<ConvertedFont> render_font(Source& source, const CodeMap& map_beside_it,
                                         const FontOptions& options, Observer& observer);

/// Applies the options to a font that is pixels already. Its glyphs keep their codes.
ConvertedFont adapt_font(CodedFont ready, const FontOptions& options, Observer& observer);

} // namespace mo
