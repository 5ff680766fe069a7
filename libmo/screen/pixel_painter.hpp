// Changes a graphic unit's pixels: by patches, after scrolling where the unit can and that is cheaper.
#pragma once

#include "libmo/screen/strokes.hpp"

namespace mo {

class PixelPainter {
public:
    explicit PixelPainter(const CommandSet& commands)
        : commands_(commands), shown_(commands.unit().model->size), unknown_(shown_.size(), true) {}

    /// Every pixel of the picture's rectangle is set or cleared, and none outside it. What is off the screen
    /// is left out.
    Strokes paint(const Bitmap& picture, Point at);
    /// Likewise where the screen has nothing worth keeping, so that it may be blanked first if that is
    /// shorter.
    Strokes paint_afresh(const Bitmap& picture, Point at);
    Strokes clear();
    /// For when anything may be on the screen.
    void forget() { unknown_.fill(unknown_.bounds(), true); }

private:
    [[nodiscard]] Strokes with_scrolling(const Bitmap& wanted, const Bitmap& wrong, Rect area) const;
    [[nodiscard]] Strokes cheaper(const Strokes& first, const Strokes& second) const;

    const CommandSet& commands_;
    Bitmap shown_;
    Bitmap unknown_;
};

} // namespace mo
