#include "converters/preview.hpp"

#include "libmo/base/error.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/text/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::converters {
namespace {

constexpr int gap = 3;
constexpr int most_columns = 16;

struct Tile {
    std::string label;
    Bitmap picture;
};

// A dotted line under each picture shows its width, white space included.
Bitmap tiled(const std::vector<Tile>& tiles, int widest) {
    const Font& lettering = builtin_font();
    Size pitch;
    for (const Tile& tile : tiles) {
        pitch = {std::max({pitch.width, tile.picture.width() + gap,
                           line_width(lettering, to_bytes(tile.label)) + gap}),
                 std::max(pitch.height, lettering.height + tile.picture.height() + 3 + gap)};
    }
    const int count = static_cast<int>(tiles.size());
    const int columns =
        std::clamp((widest - gap) / std::max(1, pitch.width), 1, std::clamp(count, 1, most_columns));
    Bitmap sheet(Size{(columns * pitch.width) + gap,
                      (static_cast<int>(divide_up(count, columns)) * pitch.height) + gap});
    for (int i = 0; i < count; ++i) {
        const Point corner{gap + (i % columns * pitch.width), gap + (i / columns * pitch.height)};
        const Bitmap& picture = tiles[i].picture;
        const int top = corner.y + lettering.height + 1;
        sheet.stamp(render_line(lettering, to_bytes(tiles[i].label)), corner);
        sheet.stamp(picture, {corner.x, top});
        for (int x = 0; x < picture.width(); x += 2) {
            sheet.set(corner.x + x, top + picture.height() + 1);
        }
    }
    return sheet;
}

Bitmap frame_sheet(const Animation& animation, int widest) {
    std::vector<Tile> tiles;
    tiles.reserve(animation.frames.size());
    for (const Frame& frame : animation.frames) {
        tiles.push_back({fmt::format("{}:{:.1f}s", tiles.size(), frame.time.count() / 10.0), frame.bitmap});
    }
    return tiled(tiles, widest);
}

/// Every glyph with its code in hex above it and its width marked below.
Bitmap glyph_sheet(const Font& font, int widest) {
    std::vector<Tile> tiles;
    for (int code = font.first; code <= font.last(); ++code) {
        if (font.has(code)) {
            tiles.push_back({fmt::format("{:02X}", code), font.glyph(code)});
        }
    }
    return tiled(tiles, widest);
}

Bitmap page_of_lines(std::string_view text, int height, const std::function<Bitmap(TextView)>& draw) {
    Bitmap page;
    int top = 0;
    for (const std::string_view line : split(text, '\n')) {
        const Bitmap drawn = draw(text::from_utf8(line));
        page = page.cropped({0, 0, std::max({1, page.width(), drawn.width()}), top + height});
        page.stamp(drawn, {0, top});
        top += height + factory_line_spacing;
    }
    return page;
}

} // namespace

Bitmap sample_text(text::Typeface& typeface, std::string_view text, Observer& observer) {
    text::Remarks remarks;
    Bitmap page = page_of_lines(text, typeface.height(), [&](TextView line) {
        const text::TextRow row =
            rows_of(spelled(without_terminal_codes(line, remarks), typeface, remarks), typeface).front();
        Bitmap drawn(Size{row.width, typeface.height()});
        typeface.write(row.text, drawn, {});
        return drawn;
    });
    report_remarks(remarks, typeface, observer);
    return page;
}

Bitmap sample_text(const Font& font, const text::CodeMap& map, std::string_view text, Observer& observer) {
    text::FontLettering lettering(map, font);
    text::Remarks remarks;
    Bitmap page = page_of_lines(text, font.height, [&](TextView line) {
        return render_line(font, coded(line, lettering, remarks).codes);
    });
    Names absent;
    for (const char32_t character : std::exchange(remarks.missing, {})) {
        if (map.code_of(character).value_or(command_prefix) == command_prefix) {
            throw map.refusal(character);
        }
        absent.push_back(text::describe(character));
    }
    report_remarks(remarks, lettering, observer);
    if (!absent.empty()) {
        observer.warning("the font lacks " + join(absent));
    }
    return page;
}

Bitmap picture_for(const Asset& asset, int widest) {
    return std::visit(Cases{[&](const Font& font) { return glyph_sheet(font, widest); },
                            [](const Bitmap& bitmap) { return bitmap; },
                            [](const NineSlice& slice) { return slice.bitmap; },
                            [&](const Animation& animation) { return frame_sheet(animation, widest); },
                            [](const CharacterSet& set) { return set.picture(1); },
                            [](const CompiledScript&) -> Bitmap {
                                throw Error(Failure::usage, "a script has no picture of its own",
                                            "`mo preview` runs it on the emulator");
                            }},
                      asset);
}

std::string summary_of(const Asset& asset) {
    const std::string size = to_string(size_of(asset));
    return std::visit(
        Cases{[](const Font& font) {
                  return fmt::format("a font of {}, {} pixels tall, codes {}-{}",
                                     counted(font.glyph_count(), "glyph"), font.height, font.first,
                                     font.last());
              },
              [&](const Bitmap&) { return "a bitmap of " + size; },
              [&](const NineSlice& slice) {
                  return fmt::format("a 9-slice of {} with insets {},{},{},{}", size, slice.insets.top,
                                     slice.insets.bottom, slice.insets.left, slice.insets.right);
              },
              [&](const Animation& animation) {
                  return fmt::format("an animation of {}, {}, {:.1f} s", size,
                                     counted(animation.frames.size(), "frame"),
                                     animation.running_time().count() / 10.0);
              },
              [](const CharacterSet& set) {
                  return fmt::format("{} for {} cells", counted(set.characters.size(), "custom character"),
                                     to_string(set.grid));
              },
              [](const CompiledScript&) { return std::string("a script"); }},
        asset);
}

} // namespace mo::converters
