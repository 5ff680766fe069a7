#include "converters/font/shortening.hpp"

namespace mo::font {
namespace {

/// How many pixels of row `y` differ from the row above.
int row_difference(const Bitmap& ink, int y) {
    int pixels = 0;
    for (int x = 0; x < ink.width(); ++x) {
        pixels += ink.at(x, y) != ink.at(x, y - 1) ? 1 : 0;
    }
    return pixels;
}

int most_redundant_row(const Bitmap& ink) {
    int best = ink.height() - 1;
    for (int y = best - 1; y > 0; --y) {
        best = row_difference(ink, y) <= row_difference(ink, best) ? y : best;
    }
    return best;
}

/// The row is merged with the one above it, so that no stroke is lost.
Bitmap without_row(const Bitmap& ink, int dropped) {
    return make_bitmap({ink.width(), ink.height() - 1}, [&](int x, int y) {
        return ink.at(x, y < dropped ? y : y + 1) || (y + 1 == dropped && ink.at(x, dropped));
    });
}

Bitmap transposed(const Bitmap& ink) {
    return make_bitmap({ink.height(), ink.width()}, [&](int x, int y) { return ink.at(y, x); });
}

template <class TooTall>
Raster shortened_while(Raster raster, Cell cell, TooTall too_tall) {
    while (raster.ink.height() > 1 && too_tall(raster)) {
        raster.top -= raster.top > cell.ascent ? 1 : 0;
        raster.ink = without_row(raster.ink, most_redundant_row(raster.ink));
    }
    return raster;
}

} // namespace

Raster no_taller_than(Raster raster, Cell cell) {
    return shortened_while(std::move(raster), cell,
                           [&](const Raster& now) { return now.ink.height() > cell.height; });
}

Raster on_baseline(Raster raster, Cell cell) {
    return shortened_while(std::move(raster), cell, [&](const Raster& now) {
        return now.top > cell.ascent || now.depth() > cell.descent();
    });
}

std::optional<Raster> without_a_spare_column(const Raster& raster) {
    const Bitmap columns = transposed(raster.ink);
    const auto ink_in = [&](int y) { return columns.cropped({0, y, columns.width(), 1}).count_ink(); };
    // A stem's columns are identical too, so take the emptiest pair, and only if it is about half empty.
    std::optional<int> spare;
    for (int y = 1; y < columns.height(); ++y) {
        if (row_difference(columns, y) == 0 && 5 * ink_in(y) <= 3 * columns.width() &&
            (!spare || ink_in(y) < ink_in(*spare))) {
            spare = y;
        }
    }
    return spare ? std::optional(Raster{transposed(without_row(columns, *spare)), raster.left, raster.top,
                                        raster.advance})
                 : std::nullopt;
}

Raster no_wider_than(Raster raster, int width) {
    while (raster.ink.width() > std::max(1, width)) {
        const Bitmap columns = transposed(raster.ink);
        raster.ink = transposed(without_row(columns, most_redundant_row(columns)));
    }
    return raster;
}

Raster moved_into(Raster raster, Cell cell) {
    raster = no_taller_than(std::move(raster), cell);
    raster.top = std::clamp(raster.top, raster.ink.height() - cell.descent(), cell.ascent);
    return raster;
}

} // namespace mo::font
