// Renders a font's native pixels, which no hinting can improve: a strike, or a pixel font's grid.
#pragma once

#include "converters/font/font_rendering.hpp"
#include "libmo/base/observer.hpp"

namespace mo::font {

/// The strike of a bitmap font that the options select. Throws if it lacks the requested size.
Strike choose_strike(Face& face, const FontOptions& options);

/// Renders an outline font from a strike or its pixel grid. Returns nothing if neither suits the size, and
/// warns if it is a pixel font. All glyphs must come from `face`.
std::optional<FontRendering> render_native_pixels(Face& face, const SelectedGlyphs& selection,
                                                  const FontOptions& options, Observer& observer);
FontRendering render_strike(Face& face, SelectedGlyphs selection, const Strike& strike);

} // namespace mo::font
