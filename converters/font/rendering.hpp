// Chooses the best way to render a font.
//
// With `--hinting auto`, native pixels come first. Otherwise the font is rendered with its own hints, as with
// `--hinting mono`. That result is kept unless it has a measurable defect, because users' screens depend on
// its widths. If it has one, FreeType's autohinter is tried too, and the better result is retouched.
#pragma once

#include "converters/font/font_rendering.hpp"
#include "libmo/base/observer.hpp"

namespace mo::font {

/// Renders the glyphs and positions them in a common cell. For a bitmap font, select a strike first.
FontRendering render_glyphs(SelectedGlyphs selection, Face& main, const FontOptions& options,
                            Observer& observer);

} // namespace mo::font
