// The fonts and the surface with which text is written on a display.
#pragma once

#include "libmo/device/files/directory.hpp"
#include "libmo/ports/connection.hpp"
#include "libmo/text/page.hpp"
#include "libmo/text/typeface.hpp"

namespace mo::operations {

/// The font is read at most once, and then cached. Nothing if it cannot be known.
std::optional<text::CodedFont> font_on(device::Directory& directory, int id, const text::TextOptions& coding);
/// As far as it is known without asking the display.
std::optional<Font> font_last_seen(device::Display& display, int id);
/// Knows the maps of the fonts that were uploaded from this computer.
text::FontMaps maps_of_fonts_on(device::Directory& directory);

struct TextStyle {
    std::optional<int> stored_font;
    /// Opens a font that the host draws with. The caller hands it in, since that may need FreeType.
    std::function<std::unique_ptr<text::Typeface>()> open_font;
    std::optional<text::Alignment> alignment;
    bool wrap = false;
    text::TextOptions coding;

    [[nodiscard]] bool has_source() const { return open_font != nullptr; }
};

/// A character display's letters, which take their custom characters from its cache.
std::unique_ptr<text::CodedLettering> cell_lettering_for(device::Display& display, const TextStyle& style);
/// On a graphic display, in the built-in font unless the style names one.
std::unique_ptr<text::Surface> surface_for(ports::Connection& connection, const TextStyle& style);

} // namespace mo::operations
