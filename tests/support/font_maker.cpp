#include "tests/support/font_maker.hpp"

#include <cmath>
#include <map>

namespace mo::test {
namespace {

void put_words(Bytes& to, std::initializer_list<std::int64_t> words) {
    for (const std::int64_t word : words) {
        append(to, Bytes{low_byte(word >> 8), low_byte(word)});
    }
}

Bytes words_table(std::initializer_list<std::int64_t> words, std::size_t size = 0) {
    Bytes table;
    put_words(table, words);
    table.resize(std::max(size, table.size()));
    return table;
}

std::vector<Point> corners_of(const MadeGlyph& glyph) {
    std::vector<Point> points;
    for (const Rect box : glyph.boxes) {
        points.insert(
            points.end(),
            {{box.x, box.y}, {box.x, box.bottom()}, {box.right(), box.bottom()}, {box.right(), box.y}});
    }
    return points;
}

Bytes outline_bytes(const std::vector<Point>& points) {
    const Rect bounds = bounds_of(points);
    Bytes bytes = words_table({std::ssize(points) / 4, bounds.x, bounds.y, bounds.right(), bounds.bottom()});
    for (int last = 3; last < std::ssize(points); last += 4) {
        put_words(bytes, {last});
    }
    put_words(bytes, {0});
    append(bytes, Bytes(points.size(), 1));
    for (const auto axis : {&Point::x, &Point::y}) {
        Point before;
        for (const Point point : points) {
            put_words(bytes, {point.*axis - before.*axis});
            before = point;
        }
    }
    return bytes;
}

} // namespace

Bytes MadeFont::file() const {
    const std::int64_t count = std::ssize(glyphs) + 1;
    std::map<std::string, Bytes> tables(more_tables.begin(), more_tables.end());
    tables["head"] = words_table({1, 0, 0, 0, 0, 0, 0x5F0F, 0x3CF5, 3, em}, 54);
    tables["hhea"] = words_table({1, 0, em}, 34);
    put_words(tables["hhea"], {count});
    tables["maxp"] = words_table({1, 0, count, 4096, 1024, 0, 0, 2, 0, 0, 1, 0, 16, 16}, 32);
    tables["post"] = words_table({3, 0, 0, 0, 0, 0, 0, monospaced ? 1 : 0}, 32);
    tables["name"] = words_table({0, 0, 6});
    tables["hmtx"] = words_table({em, 0});
    tables["loca"] = words_table({0, 0});
    tables["cmap"] = words_table(
        {0, 1, mac_roman ? 1 : 3, mac_roman ? 0 : 10, 0, 12, 12, 0, 0, 4 + (12 * count), 0, 0, 0, count - 1});
    std::int64_t number = 0;
    for (const MadeGlyph& glyph : glyphs) {
        const std::vector<Point> points = corners_of(glyph);
        append(tables["glyf"], points.empty() ? Bytes{} : outline_bytes(points));
        put_words(tables["loca"], {std::ssize(tables["glyf"]) / 2});
        put_words(tables["hmtx"], {glyph.advance, points.empty() ? 0 : bounds_of(points).x});
        put_words(tables["cmap"], {0, glyph.code, 0, glyph.code, 0, ++number});
    }
    Bytes file = words_table({1, 0, std::ssize(tables)}, 12);
    Bytes bodies;
    for (const auto& [tag, table] : tables) {
        const std::int64_t offset = 12 + (16 * std::ssize(tables)) + std::ssize(bodies);
        append(file, to_bytes(tag));
        put_words(file, {0, 0, offset >> 16, offset, std::ssize(table) >> 16, std::ssize(table)});
        append(bodies, table);
        bodies.resize(divide_up(bodies.size(), 4) * 4);
    }
    append(file, bodies);
    return file;
}

MadeGlyph glyph_from(char32_t code, const Bitmap& art, PixelStyle style) {
    const auto units = [&](int pixels) { return static_cast<int>(std::lround(pixels * style.pitch)); };
    MadeGlyph glyph{code, units(art.width())};
    for (int y = 0; y < art.height(); ++y) {
        for (int x = 0; x < art.width(); ++x) {
            const int row = art.height() - 1 - y - style.descent;
            if (art.at(x, y)) {
                glyph.boxes.push_back({units(x) + style.offset.x + style.inset,
                                       units(row) + style.offset.y + style.inset,
                                       units(x + 1) - units(x) - (2 * style.inset),
                                       units(row + 1) - units(row) - (2 * style.inset)});
            }
        }
    }
    return glyph;
}

} // namespace mo::test
