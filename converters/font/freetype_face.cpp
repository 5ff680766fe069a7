#include "converters/font/freetype_face.hpp"

#include "converters/font/charmap.hpp"
#include "converters/font/glyph_slot.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace mo {
namespace {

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

    Raster render(GlyphIndex glyph, Pen pen) override {
        if (!scalable_) {
            return render(glyph, std::ranges::min(strikes(), {}, [&](const Strike& strike) {
                              return std::pair(strike.em > pen.em, std::abs(strike.em - pen.em));
                          }));
        }
        if (const Size size{std::max(1, pen.em + pen.widened), pen.em}; size != size_) {
            check_freetype(FT_Set_Pixel_Sizes(face(), size.width, size.height));
            size_ = size;
        }
        const Raster raster = load(glyph, pen);
        return raster.blank() && FT_HAS_COLOR(face()) ? raster.with(flattened_layers(glyph, pen)) : raster;
    }

    Outline outline(GlyphIndex glyph) override {
        return FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), FT_LOAD_NO_SCALE) == 0
                   ? outline_of(face()->glyph)
                   : Outline{};
    }

private:
    [[nodiscard]] FT_Face face() const { return file_->face(); }

    Raster load(GlyphIndex glyph, Pen pen) {
        FT_Error error = FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), load_flags(pen.hinter));
        if (error != 0 && pen.hinter == Hinter::native && scalable_) {
            error = FT_Load_Glyph(face(), static_cast<FT_UInt>(glyph), load_flags(Hinter::automatic));
            broken_hints_ = true;
        }
        check_freetype(error);
        return raster_of(face()->glyph, pen.dropout);
    }

    /// Flattens a colour glyph's layers. White layers are cut out, unless that would leave no ink.
    Raster flattened_layers(GlyphIndex glyph, Pen pen) {
        Raster shape;
        Raster coloured;
        for (const ColourLayer& layer : colour_layers(face(), static_cast<FT_UInt>(glyph))) {
            const Raster part = load(GlyphIndex{layer.glyph}, pen);
            shape = shape.with(part);
            if (layer.white) {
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

} // namespace mo
