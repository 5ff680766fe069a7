// The options that `mo text` and `mo live` share, and the surface that they choose.
#pragma once

#include "converters/font/typeface.hpp"
#include "converters/option.hpp"
#include "libmo/ports/connection.hpp"
#include "libmo/text/page.hpp"

namespace mo {

struct TextStyle {
    std::optional<int> stored_font;
    std::optional<Path> font_source;
    std::optional<int> height;
    std::optional<Alignment> alignment;
    bool wrap = false;
    TextOptions coding;

    /// Without those of `coding`.
    Options options();
    /// Fails for what is wrong whatever the unit, so that it can be said before a port is opened.
    void check() const;
    /// Whether the host draws the text from a font of its own.
    [[nodiscard]] bool has_source() const { return font_source || height; }
};

/// The stored font and what its codes mean, if that can be known. It is read at most once, and kept on the
/// host.
std::optional<CodedFont> font_on(Connection& connection, int id, const TextOptions& coding);
/// As far as it is known without asking the unit.
std::optional<Font> font_last_seen(Connection& connection, int id);

/// A character unit's letters. `slots` must outlive them.
std::unique_ptr<CodedLettering> cell_lettering_for(Display& display, const TextStyle& style,
                                                   CharacterSlots& slots);
/// On a graphic unit, in `builtin` unless the style names a font.
std::unique_ptr<Surface> surface_for(Connection& connection, const TextStyle& style, CharacterSlots& slots);

} // namespace mo
