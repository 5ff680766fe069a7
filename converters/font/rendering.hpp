// Chooses how a font is rendered.
//
// With `--hinting auto`, the font's own pixels come first. Failing those, it is rendered by its own hints, as
// `--hinting mono` would. That stands unless it has a flaw that can be named, since screens are laid out on
// its widths. If it has, FreeType's autohinter gets a turn too, and the better of the two is retouched.
#pragma once

#include "converters/font/proof.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

/// A bitmap font's strike must have been selected.
Proof render_picks(Picks picks, Face& main, const FontOptions& options, Observer& observer);

} // namespace mo
