// The font formats that FreeType reads, as a `Face`.
#include "converters/font/charmap.hpp"
#include "converters/font/face.hpp"
#include "converters/font/freetype.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo::font {
namespace {

constexpr int one_pixel = 64;

/// Rounds FreeType's 26.6 fixed point to pixels.
int pixels_of(FT_Pos distance) {
    return static_cast<int>((distance + (one_pixel / 2)) >> 6);
}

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

FT_Int32 load_flags(Hinter hinter) {
    switch (hinter) {
    case Hinter::native: return FT_LOAD_TARGET_MONO;
    case Hinter::automatic: return FT_LOAD_NO_BITMAP | FT_LOAD_TARGET_MONO | FT_LOAD_FORCE_AUTOHINT;
    case Hinter::light: return FT_LOAD_NO_BITMAP | FT_LOAD_TARGET_LIGHT;
    case Hinter::none: break;
    }
    return FT_LOAD_NO_BITMAP | FT_LOAD_NO_HINTING;
}

void set_weight(FT_Face face, int weight) {
    constexpr FT_Fixed fixed_one = 0x10000;
    FT_MM_Var* variation = nullptr;
    std::vector<FT_Var_Axis> axes;
    if (FT_Get_MM_Var(face, &variation) == 0) {
        axes.assign(variation->axis, variation->axis + variation->num_axis);
        FT_Done_MM_Var(face->glyph->library, variation);
    }
    const auto axis = std::ranges::find(axes, big_endian(to_bytes("wght")), &FT_Var_Axis::tag);
    if (axis == axes.end()) {
        throw Error(Failure::input, "it is not a font of variable weight",
                    "leave --weight out, and name the bold or light font's own file");
    }
    if (weight * fixed_one < axis->minimum || weight * fixed_one > axis->maximum) {
        throw Error(
            Failure::input, fmt::format("there is no weight {}", weight),
            fmt::format("--weight goes from {} to {}", axis->minimum / fixed_one, axis->maximum / fixed_one));
    }
    std::vector<FT_Fixed> position(axes.size());
    const auto count = static_cast<FT_UInt>(position.size());
    check_freetype(FT_Get_Var_Design_Coordinates(face, count, position.data()));
    position[axis - axes.begin()] = weight * fixed_one;
    check_freetype(FT_Set_Var_Design_Coordinates(face, count, position.data()));
}

class FreeTypeFace final : public Face {
public:
    FreeTypeFace(std::unique_ptr<FreeTypeFile> file, FaceChoice choice) : file_(std::move(file)) {
        // The index's bits above 16 select a variable font's named instance.
        const auto count = static_cast<std::size_t>(face()->num_faces);
        if (const int index = choice.index.value_or(0) & 0xFFFF;
            index > 0 && static_cast<std::size_t>(index) >= count) {
            throw Error(Failure::input,
                        fmt::format("there is no face {}: the file has {}", index, counted(count, "face")),
                        fmt::format("--face goes from 0 to {}", count - 1));
        }
        if (const int index = choice.index.value_or(0); index > 0) {
            check_freetype(file_->open(index));
        }
        charmap_ = Charmap(face());
        if (choice.weight) {
            set_weight(face(), *choice.weight);
        }
        faces_are_sizes_ = !choice.index && FT_Get_Font_Format(face()) == std::string_view("Windows FNT");
        // Some fonts have empty outlines only to carry their strikes.
        scalable_ =
            FT_IS_SCALABLE(face()) && (face()->num_fixed_sizes == 0 || find('A') == GlyphIndex::none ||
                                       !outline(find('A')).contours.empty());
        if (!scalable_ && face()->num_fixed_sizes == 0) {
            check_freetype(FT_Err_Invalid_File_Format);
        }
    }

    [[nodiscard]] bool is_scalable() const override { return scalable_; }
    [[nodiscard]] bool is_monospaced() const override { return FT_IS_FIXED_WIDTH(face()); }
    [[nodiscard]] bool is_colour_pictures() const override { return !scalable_ && FT_HAS_COLOR(face()); }
    [[nodiscard]] CodeMeaning coding() const override { return charmap_.coding(); }
    [[nodiscard]] std::u32string code_page() const override { return charmap_.code_page(); }
    [[nodiscard]] GlyphIndex find(char32_t character) const override { return charmap_.find(character); }
    [[nodiscard]] GlyphIndex at_code(int code) const override { return charmap_.at_code(code); }
    [[nodiscard]] std::u32string characters() const override {
        return coding() == CodeMeaning::unicode ? charmap_.codes() : U"";
    }
    [[nodiscard]] HintedFor hinted_for(int em) const override {
        switch (FT_Get_Gasp(face(), em)) {
        case FT_GASP_DO_GRIDFIT: return HintedFor::monochrome;
        case FT_GASP_DO_GRIDFIT | FT_GASP_DO_GRAY: return HintedFor::grid_fitting;
        default: return HintedFor::antialiasing;
        }
    }
    [[nodiscard]] bool has_broken_hints() const override { return broken_hints_; }

    std::vector<Strike> strikes() override {
        for (auto index = static_cast<int>(strikes_.size());
             index < (faces_are_sizes_ ? face()->num_faces : face()->num_fixed_sizes); ++index) {
            select({index});
            const FT_Size_Metrics& metrics = face()->size->metrics;
            strikes_.push_back(
                {index, metrics.y_ppem, pixels_of(metrics.ascender), pixels_of(-metrics.descender)});
        }
        return strikes_;
    }

    void select(const Strike& strike) override {
        if (faces_are_sizes_ && face()->face_index != strike.index) {
            check_freetype(file_->open(strike.index));
            charmap_ = Charmap(face());
        }
        check_freetype(FT_Select_Size(face(), faces_are_sizes_ ? 0 : strike.index));
        size_ = {};
    }

    Raster render(GlyphIndex glyph, const Strike& strike) override {
        select(strike);
        return load(glyph, {});
    }

    Raster render(GlyphIndex glyph, RenderParams params) override {
        if (!scalable_) {
            return render(glyph, std::ranges::min(strikes(), {}, [&](const Strike& strike) {
                              return std::pair(strike.em > params.em, std::abs(strike.em - params.em));
                          }));
        }
        if (const Size size{std::max(1, params.em + params.widened), params.em}; size != size_) {
            check_freetype(FT_Set_Pixel_Sizes(face(), size.width, size.height));
            size_ = size;
        }
        const Raster raster = load(glyph, params);
        return raster.blank() && FT_HAS_COLOR(face()) ? raster.with(flattened_layers(glyph, params)) : raster;
    }

    Outline outline(GlyphIndex glyph) override {
        return FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), FT_LOAD_NO_SCALE) == 0
                   ? outline_of(face()->glyph)
                   : Outline{};
    }

private:
    [[nodiscard]] FT_Face face() const { return file_->face(); }

    Raster load(GlyphIndex glyph, RenderParams params) {
        FT_Error error = FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), load_flags(params.hinter));
        if (error != 0 && params.hinter == Hinter::native && scalable_) {
            error = FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), load_flags(Hinter::automatic));
            broken_hints_ = true;
        }
        check_freetype(error);
        return raster_of(face()->glyph, params.dropout);
    }

    /// Flattens a COLR version 0 glyph. White layers are cut out, unless that would leave no ink.
    Raster flattened_layers(GlyphIndex glyph, RenderParams params) {
        Raster shape;
        Raster coloured;
        FT_LayerIterator iterator{};
        FT_UInt layer = 0;
        FT_UInt colour = 0;
        while (FT_Get_Color_Glyph_Layer(face(), static_cast<FT_UInt>(glyph), &layer, &colour, &iterator) !=
               0) {
            const Raster part = load(GlyphIndex{layer}, params);
            shape = shape.with(part);
            if (is_white(face(), colour)) {
                coloured.ink.stamp(part.ink, {part.left - coloured.left, coloured.top - part.top}, false);
            } else {
                coloured = coloured.with(part);
            }
        }
        return coloured.ink.blank() ? shape : coloured.trimmed();
    }

    std::unique_ptr<FreeTypeFile> file_;
    Charmap charmap_;
    bool faces_are_sizes_ = false; ///< as in a .fon file
    bool scalable_ = false;
    bool broken_hints_ = false;
    std::vector<Strike> strikes_;
    Size size_; ///< the em size that is currently set
};

} // namespace

std::unique_ptr<Face> open_with_freetype(Source& source, FaceChoice choice) {
    auto file = std::make_unique<FreeTypeFile>(source);
    return file->open(0) == 0 ? std::make_unique<FreeTypeFace>(std::move(file), choice) : nullptr;
}

} // namespace mo::font
