#include "converters/font/glyph_slot.hpp"

#include <cstdlib>

namespace mo {
namespace {

constexpr int one_pixel = 64;

Bitmap bitmap_of(FT_Library library, const FT_Bitmap& source) {
    const Size size{static_cast<int>(source.width), static_cast<int>(source.rows)};
    if (source.pixel_mode == FT_PIXEL_MODE_MONO) {
        return make_bitmap(size, [&](int x, int y) {
            return (source.buffer[(y * source.pitch) + (x / 8)] & (0x80 >> (x % 8))) != 0;
        });
    }
    FT_Bitmap levels;
    FT_Bitmap_Init(&levels);
    check_freetype(FT_Bitmap_Convert(library, &source, &levels, 1));
    Bitmap bitmap = make_bitmap(
        size, [&](int x, int y) { return 2 * levels.buffer[(y * levels.pitch) + x] >= levels.num_grays; });
    FT_Bitmap_Done(library, &levels);
    return bitmap;
}

/// Twice the area. The sign gives the contour's winding direction.
std::int64_t signed_area(const std::vector<Point>& contour) {
    std::int64_t area = 0;
    Point before = contour.back();
    for (const Point point : contour) {
        area += (std::int64_t{before.x} * point.y) - (std::int64_t{point.x} * before.y);
        before = point;
    }
    return area;
}

/// The dot or dash that replaces a dropped-out contour with these bounds.
Raster mark_for(Rect bounds) {
    const auto length = [](int side) { return std::max(1, pixels_of(side)); };
    const Size size =
        bounds.width > bounds.height ? Size{length(bounds.width), 1} : Size{1, length(bounds.height)};
    return {Bitmap(size, true), pixels_of(bounds.x + ((bounds.width - (size.width * one_pixel)) / 2)),
            pixels_of(bounds.y + ((bounds.height + (size.height * one_pixel)) / 2))};
}

bool has_ink_under(const Raster& raster, Rect bounds) {
    for (int y = bounds.y >> 6; y <= (bounds.bottom() - 1) >> 6; ++y) {
        for (int x = bounds.x >> 6; x <= (bounds.right() - 1) >> 6; ++x) {
            if (raster.ink.at(x - raster.left, raster.top - 1 - y)) {
                return true;
            }
        }
    }
    return false;
}

Raster with_dropouts_filled(Raster raster, const Outline& outline) {
    std::int64_t whole = 0;
    for (const auto& contour : outline.contours) {
        whole += signed_area(contour);
    }
    for (const auto& contour : outline.contours) {
        const std::int64_t area = signed_area(contour);
        // Skip counters, which wind the other way.
        if (const Rect bounds = bounds_of(contour);
            area != 0 && (area > 0) == (whole > 0) && !has_ink_under(raster, bounds)) {
            raster = raster.with(mark_for(bounds));
        }
    }
    return raster;
}

bool is_white(FT_Face face, FT_UInt colour) {
    FT_Palette_Data palettes{};
    FT_Color* palette = nullptr;
    if (FT_Palette_Data_Get(face, &palettes) != 0 || colour >= palettes.num_palette_entries ||
        FT_Palette_Select(face, 0, &palette) != 0) {
        return false;
    }
    return std::min({palette[colour].red, palette[colour].green, palette[colour].blue}) >= 224;
}

} // namespace

int pixels_of(FT_Pos distance) {
    return static_cast<int>((distance + (one_pixel / 2)) >> 6);
}

Outline outline_of(FT_GlyphSlot slot) {
    Outline outline{.advance = static_cast<int>(slot->advance.x), .em = slot->face->units_per_EM};
    const FT_Outline& source = slot->outline;
    for (int contour = 0, point = 0; slot->format == FT_GLYPH_FORMAT_OUTLINE && contour < source.n_contours;
         ++contour) {
        std::vector<Point> points;
        for (; point <= source.contours[contour]; ++point) {
            points.push_back(
                {static_cast<int>(source.points[point].x), static_cast<int>(source.points[point].y)});
        }
        // Single points are anchors for accents.
        if (points.size() > 2) {
            outline.contours.push_back(std::move(points));
        }
    }
    return outline;
}

Raster raster_of(FT_GlyphSlot slot, DropoutControl dropout) {
    if (dropout == DropoutControl::stubs) {
        slot->outline.flags = (slot->outline.flags & ~FT_OUTLINE_IGNORE_DROPOUTS) |
                              FT_OUTLINE_SMART_DROPOUTS | FT_OUTLINE_INCLUDE_STUBS;
        // A TrueType program stores its own dropout mode in the top bits of each contour's first tag.
        for (auto& tag : std::span(slot->outline.tags, slot->outline.n_points)) {
            tag = static_cast<char>(tag & ~FT_CURVE_TAG_HAS_SCANMODE);
        }
    }
    const Outline outline = outline_of(slot);
    check_freetype(FT_Render_Glyph(slot, FT_RENDER_MODE_MONO));
    Raster raster = Raster{bitmap_of(slot->library, slot->bitmap), slot->bitmap_left, slot->bitmap_top,
                           std::max(0, pixels_of(slot->advance.x))}
                        .trimmed();
    Raster whole = with_dropouts_filled(raster, outline);
    if (dropout != DropoutControl::none || raster.blank()) {
        return whole;
    }
    raster.has_dropout = whole.ink != raster.ink;
    return raster;
}

std::vector<ColourLayer> colour_layers(FT_Face face, FT_UInt glyph) {
    std::vector<ColourLayer> layers;
    FT_LayerIterator iterator{};
    for (FT_UInt layer = 0, colour = 0;
         FT_Get_Color_Glyph_Layer(face, glyph, &layer, &colour, &iterator) != 0;) {
        layers.push_back({layer, is_white(face, colour)});
    }
    return layers;
}

} // namespace mo
