// What the user is told about a converted font: what it lacks, and why, and what cannot be told apart.
#pragma once

#include "converters/font/font_converter.hpp"
#include "converters/font/proof.hpp"

namespace mo {

/// A warning, or with `--strict` an error. `face` is the source, if it is a font file.
void report_missing(const ConvertedFont& converted, const Face* face, const FontOptions& options,
                    Observer& observer);
void report_alike(const ConvertedFont& converted, const FontOptions& options, Observer& observer);
/// Of glyphs that the font itself leaves empty. It is an error if all are.
void report_blank(const Picks& picks, const Face& face, Observer& observer);

} // namespace mo
