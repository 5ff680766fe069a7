// Warnings about a converted font: missing, blank and indistinguishable glyphs.
#pragma once

#include "converters/font/font_converter.hpp"
#include "converters/font/font_rendering.hpp"

namespace mo::font {

/// Groups of characters with identical bitmaps, each in Unicode order.
std::vector<std::u32string> identical_glyphs(const SelectedGlyphs& selection);

/// Warns, or throws with `--strict`. `face` is null unless the source is a font file.
void report_missing(const ConvertedFont& converted, const Face* face, const FontOptions& options,
                    Observer& observer);
void report_identical(const ConvertedFont& converted, const FontOptions& options, Observer& observer);
/// Warns of visible characters that the font draws blank. Throws if all glyphs are blank.
void report_blank(const SelectedGlyphs& selection, const Face& face, Observer& observer);

} // namespace mo::font
