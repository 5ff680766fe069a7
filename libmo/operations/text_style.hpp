// How text is to look, and the surface on a display that gives it that look.
#pragma once

#include "libmo/ports/connection.hpp"
#include "libmo/text/page.hpp"

namespace mo {

struct TextStyle {
    std::optional<int> stored_font;
    /// Opens a font that the host draws with. The caller hands it in, since that may need FreeType.
    std::function<std::unique_ptr<Typeface>()> open_font;
    std::optional<Alignment> alignment;
    bool wrap = false;
    TextOptions coding;

    [[nodiscard]] bool has_source() const { return open_font != nullptr; }
};

/// A character display's letters, which take their custom characters from its cache.
std::unique_ptr<CodedLettering> cell_lettering_for(Display& display, const TextStyle& style);
/// On a graphic display, in the built-in font unless the style names one.
std::unique_ptr<Surface> surface_for(Connection& connection, const TextStyle& style);

} // namespace mo
