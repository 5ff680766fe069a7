// Pictures of assets, and words about them.
#pragma once

#include "converters/font/typeface.hpp"
#include "libmo/formats/asset.hpp"
#include "libmo/text/code_map.hpp"

namespace mo {

/// Lines of UTF-8 as a display draws them. A character that the font lacks is a warning.
Bitmap sample_text(const Font& font, const CodeMap& map, std::string_view text, Observer& observer);
/// As `mo text` draws them from a font source.
Bitmap sample_text(Typeface& typeface, std::string_view text, Observer& observer);

inline constexpr int usual_sheet_width = 640;
/// A bitmap or a 9-slice as it is; a glyph sheet; numbered frames with their times; characters in their
/// cells.
Bitmap picture_for(const Asset& asset, int widest = usual_sheet_width);

/// "a font of 95 glyphs, 16 pixels tall, codes 32-126".
std::string summary_of(const Asset& asset);

} // namespace mo
