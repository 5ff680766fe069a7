// A font's own pixels, which no hinting betters: a strike, or the grid that it was drawn on.
#pragma once

#include "converters/font/proof.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

/// Of a bitmap font. A size that it lacks is an error.
Strike choose_strike(Face& face, const FontOptions& options);

/// For an outline font. Gives nothing if it has no pixels of its own for that size, with a warning if it is a
/// pixel font. All picks are of `face`.
std::optional<Proof> own_pixels_of(Face& face, const Picks& picks, const FontOptions& options,
                                   Observer& observer);
Proof on_strike(Face& face, Picks picks, const Strike& strike);

} // namespace mo
