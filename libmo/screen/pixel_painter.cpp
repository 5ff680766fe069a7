#include "libmo/screen/pixel_painter.hpp"

#include "libmo/screen/patches.hpp"

#include <bitset>

namespace mo {
namespace {

using PixelRows = std::vector<std::bitset<256>>;

PixelRows pixel_rows(const Bitmap& bitmap, Rect area) {
    PixelRows rows(area.height);
    for (int y = 0; y < area.height; ++y) {
        for (int x = 0; x < area.width; ++x) {
            rows[y][x] = bitmap.at(area.x + x, area.y + y);
        }
    }
    return rows;
}

/// The move, straight across or straight down, that leaves the fewest pixels wrong, if it halves them.
std::optional<Point> best_move(const Bitmap& shown, const Bitmap& wanted, Rect area) {
    const PixelRows before = pixel_rows(shown, area);
    const PixelRows after = pixel_rows(wanted, area);
    const auto inside = ~(PixelRows::value_type().set() << area.width);
    const auto wrong_after = [&](Point by) {
        std::size_t wrong = 0;
        for (int y = 0; y < area.height; ++y) {
            const auto row =
                y - by.y >= 0 && y - by.y < area.height ? before[y - by.y] : PixelRows::value_type{};
            wrong += (((by.x > 0 ? row << by.x : row >> -by.x) & inside) ^ after[y]).count();
        }
        return wrong;
    };
    std::optional<Point> best;
    std::size_t fewest = wrong_after({}) / 2;
    for (int step = 1; step < std::max(area.width, area.height); ++step) {
        for (const Point by : {Point{0, -step}, Point{0, step}, Point{-step, 0}, Point{step, 0}}) {
            const bool overlaps = step < (by.x == 0 ? area.height : area.width);
            if (const std::size_t wrong = overlaps ? wrong_after(by) : fewest; wrong < fewest) {
                fewest = wrong;
                best = by;
            }
        }
    }
    return best;
}

Rect moved(Rect area, Point by) {
    return {area.x + by.x, area.y + by.y, area.width, area.height};
}

Rect ink_within(const Bitmap& bitmap, Rect area) {
    return moved(bitmap.cropped(area).ink_bounds(), area.origin());
}

/// The runs of rows that have wrong pixels.
std::vector<Rect> bands_of(const Bitmap& wrong, Rect area) {
    std::vector<Rect> bands;
    for (int y = area.y; y < area.bottom(); ++y) {
        if (wrong.cropped({area.x, y, area.width, 1}).blank()) {
            continue;
        }
        if (bands.empty() || bands.back().bottom() < y) {
            bands.push_back({area.x, y, area.width, 0});
        }
        ++bands.back().height;
    }
    return bands;
}

} // namespace

Strokes PixelPainter::paint(const Bitmap& picture, Point at) {
    const Rect area = moved(picture.bounds(), at).clipped_to(shown_.bounds());
    Bitmap wanted = shown_;
    wanted.paste(picture, at);
    const Bitmap wrong = make_bitmap(shown_.size(), [&](int x, int y) {
        return area.contains({x, y}) && (unknown_.at(x, y) || wanted.at(x, y) != shown_.at(x, y));
    });
    Strokes strokes;
    if (!wrong.blank() && (!commands_.has(Op::scroll_area) || !unknown_.cropped(area).blank())) {
        strokes = patches_for(commands_, wanted, wrong, area);
    } else if (!wrong.blank()) {
        // A log moves as a whole, and a marquee row by row.
        strokes = with_scrolling(wanted, wrong, area);
        if (const std::vector<Rect> bands = bands_of(wrong, area); bands.size() > 1) {
            Strokes by_bands;
            for (const Rect band : bands) {
                append(by_bands, with_scrolling(wanted, wrong, band));
            }
            strokes = cheaper(strokes, by_bands);
        }
    }
    shown_ = std::move(wanted);
    unknown_.fill(area, false);
    return strokes;
}

Strokes PixelPainter::paint_afresh(const Bitmap& picture, Point at) {
    PixelPainter blanking = *this;
    Strokes blanked_first = blanking.paint(Bitmap(picture.size()), at);
    append(blanked_first, blanking.paint(picture, at));
    const Strokes direct = paint(picture, at);
    return cheaper(direct, blanked_first);
}

Strokes PixelPainter::clear() {
    shown_ = unknown_ = Bitmap(shown_.size());
    return {commands_.call(Op::clear)};
}

Strokes PixelPainter::with_scrolling(const Bitmap& wanted, const Bitmap& wrong, Rect area) const {
    area = ink_within(wrong, area);
    Strokes patches = patches_for(commands_, wanted, wrong, area);
    const auto by = best_move(shown_, wanted, area);
    if (!by) {
        return patches;
    }
    // No manual says what is left where the pixels have moved away.
    const Rect arrived = moved(area, *by);
    const Bitmap still_wrong = make_bitmap(shown_.size(), [&](int x, int y) {
        return !arrived.contains({x, y}) || wanted.at(x, y) != shown_.at(x - by->x, y - by->y);
    });
    Strokes scrolled{
        commands_.call(Op::scroll_area, {area.x, area.y, area.right() - 1, area.bottom() - 1, by->x, by->y})};
    append(scrolled, patches_for(commands_, wanted, still_wrong, area));
    return cheaper(patches, scrolled);
}

Strokes PixelPainter::cheaper(const Strokes& first, const Strokes& second) const {
    return traffic_of(commands_.traits(), second) < traffic_of(commands_.traits(), first) ? second : first;
}

} // namespace mo
