// Converts a font of any format to a device font.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/installed.hpp"
#include "converters/font/mogd.hpp"

namespace mo::font {

struct FontFindings {
    std::u32string missing;            ///< requested characters that no font has
    std::optional<int> em;             ///< in pixels; unset if the source is a device font
    std::vector<std::u32string> alike; ///< groups of characters with identical glyphs
};

struct ConvertedFont : text::CodedFont, FontFindings {
    bool native_pixels = true; ///< from a strike or a pixel grid, not rasterised from outlines
};

using Faces = std::vector<std::unique_ptr<Face>>;
/// Opens a `--fallback` font. Errors name the file.
std::unique_ptr<Face> open_fallback(const FontFile& file);

ConvertedFont render_font(Source& source, const text::CodeMap& map_beside_it, Faces fallbacks,
                          const FontOptions& options, Observer& observer);

/// Converts the built-in font: ASCII only, unless other characters are requested.
ConvertedFont render_builtin(Faces fallbacks, const FontOptions& options, Observer& observer);

/// Applies the options to a device font or glyph folder. Its glyphs keep their codes.
ConvertedFont adapt_font(text::CodedFont ready, const FontOptions& options, Observer& observer);

} // namespace mo::font
