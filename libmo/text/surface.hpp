// A screen as rows of text, in cells or in pixels.
#pragma once

#include "libmo/screen/cell_painter.hpp"
#include "libmo/screen/pixel_painter.hpp"
#include "libmo/text/rows.hpp"
#include "libmo/text/typeface.hpp"

namespace mo::text {

struct PlacedRow : TextRow {
    Point at;
};

/// Rows, and the areas that they replace: those are blank where there is no text, and nothing shows outside
/// them.
struct Page {
    std::vector<PlacedRow> rows;
    std::vector<Rect> areas;
};

class Surface {
public:
    virtual ~Surface() = default;

    virtual Lettering& lettering() = 0;
    [[nodiscard]] virtual int row_height() const = 0;
    /// From one row to the next.
    [[nodiscard]] virtual int pitch() const = 0;

    /// What changes the last page into this one.
    virtual Strokes paint(const Page& page) = 0;
    virtual Strokes clear() = 0;
    /// For when anything may be on the screen.
    virtual void forget() = 0;
};

std::unique_ptr<Surface> cell_surface(const CommandSet& commands, std::unique_ptr<CodedLettering> lettering);
std::unique_ptr<Surface> pixel_surface(const CommandSet& commands, std::unique_ptr<Typeface> typeface);

} // namespace mo::text
