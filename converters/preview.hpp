// Preview pictures and one-line summaries of assets.
#pragma once

#include "converters/font/typeface.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/text/code_map.hpp"

namespace mo::converters {

/// Renders lines of UTF-8 as a display would. Warns of characters that the font lacks.
Bitmap sample_text(const Font& font, const text::CodeMap& map, std::string_view text, Observer& observer);
/// Renders lines of UTF-8 as `mo text` would from a font source.
Bitmap sample_text(text::Typeface& typeface, std::string_view text, Observer& observer);

inline constexpr int usual_sheet_width = 640;
/// A preview: the bitmap or 9-slice itself, a glyph sheet, numbered frames with their times, or custom
/// characters in their cells.
Bitmap picture_for(const Asset& asset, int widest = usual_sheet_width);

/// For example, "a font of 95 glyphs, 16 pixels tall, codes 32-126".
std::string summary_of(const Asset& asset);

} // namespace mo::converters
