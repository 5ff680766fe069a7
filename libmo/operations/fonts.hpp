// What is known of a display's stored fonts: their glyphs, and the character at each code.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/text/typeface.hpp"

namespace mo {

/// The font is read at most once, and then cached. Nothing if it cannot be known.
std::optional<CodedFont> font_on(Directory& directory, int id, const TextOptions& coding);
/// As far as it is known without asking the display.
std::optional<Font> font_last_seen(Display& display, int id);
/// Knows the maps of the fonts that were uploaded from this computer.
FontMaps maps_of_fonts_on(Directory& directory);

} // namespace mo
