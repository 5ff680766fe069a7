#include "libmo/text/page.hpp"

#include "libmo/protocol/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::text {
namespace {

/// The rows that show, not yet given their heights.
std::vector<PlacedRow> visible_rows(std::span<const Text> lines, Lettering& lettering, const PageStyle& style,
                                    std::size_t most, Remarks& remarks, bool& lost_rows) {
    // A line that is folded goes on from the screen's edge, as a display's own text does.
    const int margin =
        style.overflow == Overflow::folded && style.alignment == Alignment::left ? 0 : style.area.x;
    const RowWidths widths{style.area.width, style.area.right() - margin};
    const std::size_t unseen = style.scrolls ? lines.size() - std::min(most, lines.size()) : 0;
    std::vector<PlacedRow> rows;
    for (const Text& line : lines.subspan(unseen)) {
        int left = style.area.x;
        for (const TextRow& row :
             rows_of(spelled(line, lettering, remarks), lettering, style.overflow, widths)) {
            const int spare = std::max(0, style.area.right() - left - row.width);
            rows.push_back({row,
                            {left + (style.alignment == Alignment::right    ? spare
                                     : style.alignment == Alignment::centre ? spare / 2
                                                                            : 0),
                             0}});
            left = margin;
        }
    }
    const auto extra = static_cast<std::ptrdiff_t>(rows.size() - std::min(most, rows.size()));
    const auto first = style.scrolls ? rows.begin() : rows.end() - extra;
    const auto has_ink = [](const Text& text) { return text.find_first_not_of(' ') != Text::npos; };
    lost_rows = std::ranges::any_of(lines.first(unseen), has_ink) ||
                std::ranges::any_of(first, first + extra, has_ink, &PlacedRow::text);
    rows.erase(first, first + extra);
    return rows;
}

LaidOut laid_out_once(std::span<const Text> lines, Surface& surface, const PageStyle& style,
                      Remarks& remarks) {
    LaidOut page;
    page.rows = visible_rows(lines, surface.lettering(), style, rows_in(style.area, surface), remarks,
                             page.lost_rows);
    int y = style.area.y;
    for (PlacedRow& row : page.rows) {
        row.at.y = y;
        y += surface.pitch();
        page.has_broken_rows = page.has_broken_rows || row.broken;
        if (style.replacing == Replacing::its_letters) {
            page.areas.push_back({row.at.x, row.at.y, row.width, surface.row_height()});
        }
    }
    if (style.replacing != Replacing::its_letters) {
        const int bottom = style.replacing == Replacing::its_rows ? y : style.area.bottom();
        page.areas = {{style.area.x, style.area.y, style.area.width, bottom - style.area.y}};
    }
    return page;
}

} // namespace

int rows_in(Rect area, const Surface& surface) {
    if (area.height < surface.row_height()) {
        throw Error(
            Failure::usage,
            fmt::format(
                "the text does not fit: it is {} pixels high, and there are {} from there to the bottom",
                surface.row_height(), area.height),
            "start higher up, or use a lower font");
    }
    return ((area.height - surface.row_height()) / surface.pitch()) + 1;
}

LaidOut lay_out(std::span<const Text> lines, Surface& surface, const PageStyle& style, Remarks& remarks) {
    surface.lettering().start_afresh();
    LaidOut page = laid_out_once(lines, surface, style, remarks);
    Text visible;
    for (const PlacedRow& row : page.rows) {
        visible += row.text;
    }
    if (!surface.lettering().make_room(visible, page.areas)) {
        return page;
    }
    remarks.out_of_room = true;
    remarks.remedy = surface.lettering().remedy();
    return laid_out_once(lines, surface, style, remarks);
}

Rect area_from(Point at, const CommandSet& commands) {
    cursor_call(commands, at);
    const Size size = commands.unit().model->size;
    return {at.x, at.y, size.width - at.x, size.height - at.y};
}

} // namespace mo::text
