// Opens a font source as a Typeface, for text that the host draws.
//
// A font file is rendered as `mo convert font` would render its ASCII. Any other character is drawn when it
// is first needed, to fit the same cell, so that no letter changes its size when another arrives.
#pragma once

#include "libmo/text/typeface.hpp"

namespace mo::font {

/// Takes any source of `mo convert font`.
std::unique_ptr<text::Typeface> open_typeface(const Path& source, std::optional<int> height,
                                              Observer& observer);

} // namespace mo::font
