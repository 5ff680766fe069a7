// Which regions of flat artwork show, when there is one ink for all their colours.
//
// Every shape that lies on the ground shows. A detail that lies on a shape, as a word does on a badge, is cut
// out of it. A shape that only backs a stronger one is paper, since the two would merge: a highlight behind a
// word, a shadow, the track of a gauge, the filling of a sign.
#pragma once

#include "converters/picture/artwork/palette.hpp"
#include "converters/picture/artwork/regions.hpp"

namespace mo {

std::vector<bool> regions_that_show(const std::vector<Region>& regions, const Palette& palette);

} // namespace mo
