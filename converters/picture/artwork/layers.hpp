// Decides which regions of flat artwork become ink, when all its colours must share one.
//
// Every shape on the background is ink. A detail on a shape, such as a word on a badge, is knocked out of it.
// A shape that only backs a stronger one is paper, since the two would merge: a highlight behind a word, a
// shadow, the track of a gauge, the fill of a sign.
#pragma once

#include "converters/picture/artwork/palette.hpp"
#include "converters/picture/artwork/regions.hpp"

namespace mo {

std::vector<bool> inked_regions(const std::vector<Region>& regions, const Palette& palette);

} // namespace mo
