// A display's screen in the terminal, as one picture that fits.
#pragma once

#include "apps/mo/cli/output/console.hpp"
#include "libmo/formats/bitmap.hpp"

namespace mo::cli {

/// In text if each pixel has room there. Otherwise as a picture, where the terminal shows sixel or kitty
/// graphics; or else in braille, reduced if need be, which is said.
void view_screen(Console& console, const Bitmap& screen);

} // namespace mo::cli
