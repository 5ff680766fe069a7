#include "converters/font/face.hpp"

#include "libmo/base/error.hpp"

#include <ft2build.h>
// clang-format off
#include <freetype/freetype.h>
#include <freetype/ftbitmap.h>
#include <freetype/ftdriver.h>
#include <freetype/ftmm.h>
#include <freetype/ftmodapi.h>
#include <freetype/ftsystem.h>
// clang-format on

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace mo {
namespace {

constexpr char32_t symbol_area = 0xF000;
constexpr FT_Pos one_pixel = 64;
constexpr FT_Fixed fixed_one = 0x10000;

FT_MemoryRec_ plain_memory{nullptr, [](FT_Memory, long size) { return std::malloc(size); },
                           [](FT_Memory, void* block) { std::free(block); },
                           [](FT_Memory, long, long size, void* block) { return std::realloc(block, size); }};

void check(FT_Error error) {
    if (error != 0) {
        throw Error(Failure::input,
                    fmt::format("the font is damaged or cut short (FreeType error 0x{:02X})", error),
                    "copy or download it again");
    }
}

int pixels_of(FT_Pos distance) {
    return static_cast<int>((distance + (one_pixel / 2)) >> 6);
}

FT_Int32 load_flags(Hinting hinting, bool scalable) {
    if (hinting == Hinting::mono || !scalable) {
        return FT_LOAD_TARGET_MONO;
    }
    return FT_LOAD_NO_BITMAP | (hinting == Hinting::light ? FT_LOAD_TARGET_LIGHT : FT_LOAD_NO_HINTING);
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
    check(FT_Bitmap_Convert(library, &source, &levels, 1));
    Bitmap bitmap = make_bitmap(
        size, [&](int x, int y) { return 2 * levels.buffer[(y * levels.pitch) + x] >= levels.num_grays; });
    FT_Bitmap_Done(library, &levels);
    return bitmap;
}

} // namespace

// FT_Init_FreeType would read FREETYPE_PROPERTIES, and the same font would give other bytes on another desk.
Face::Face(Hinting hinting) : hinting_(hinting) {
    check(FT_New_Library(&plain_memory, &library_));
    FT_Add_Default_Modules(library_);
    // This interpreter snaps stems both ways, as the fonts' designers intended for screens without grey.
    const FT_UInt interpreter = TT_INTERPRETER_VERSION_35;
    FT_Property_Set(library_, "truetype", "interpreter-version", &interpreter);
}

Face::~Face() {
    FT_Done_Library(library_);
}

std::unique_ptr<Face> Face::open(Source& source, int index, std::optional<int> weight, Hinting hinting) {
    std::unique_ptr<Face> face(new Face(hinting));
    // A large file is left to FreeType, which maps it and touches only what it needs.
    const bool by_name =
        !source.is_whole() && source.path().native().size() == source.path().u8string().size();
    if (!by_name) {
        face->bytes_ = to_bytes(source.bytes());
    }
    const auto load = [&](int which) {
        return by_name ? FT_New_Face(face->library_, source.path().string().c_str(), which, &face->face_)
                       : FT_New_Memory_Face(face->library_, face->bytes_.data(),
                                            static_cast<FT_Long>(face->bytes_.size()), which, &face->face_);
    };
    if (load(0) != 0) {
        return nullptr;
    }
    if (const auto count = static_cast<std::size_t>(face->face_->num_faces);
        index > 0 && static_cast<std::size_t>(index) >= count) {
        throw Error(Failure::input,
                    fmt::format("there is no face {}: the file has {}", index, counted(count, "face")),
                    fmt::format("--face goes from 0 to {}", count - 1));
    }
    if (index > 0) {
        check(load(index));
    }
    face->choose_map();
    if (weight) {
        face->set_weight(*weight);
    }
    if (!face->is_scalable() && face->face_->num_fixed_sizes == 0) {
        check(FT_Err_Invalid_File_Format);
    }
    return face;
}

bool Face::is_scalable() const {
    return FT_IS_SCALABLE(face_);
}
bool Face::is_monospaced() const {
    return FT_IS_FIXED_WIDTH(face_);
}

GlyphIndex Face::find(char32_t character) const {
    FT_UInt index = FT_Get_Char_Index(face_, character);
    if (index == 0 && own_codes_ && character <= 0xFF) {
        index = FT_Get_Char_Index(face_, symbol_area + character);
    }
    return GlyphIndex{index};
}

std::vector<Strike> Face::strikes() {
    std::vector<Strike> all;
    for (int index = 0; index < face_->num_fixed_sizes; ++index) {
        select({index});
        const FT_Size_Metrics& metrics = face_->size->metrics;
        all.push_back({index, metrics.y_ppem, pixels_of(metrics.ascender), pixels_of(-metrics.descender)});
    }
    return all;
}

void Face::select(const Strike& strike) {
    check(FT_Select_Size(face_, strike.index));
    em_ = 0;
}

void Face::set_em(int pixels) {
    if (pixels == em_) {
        return;
    }
    if (is_scalable()) {
        check(FT_Set_Pixel_Sizes(face_, 0, pixels));
    } else {
        const auto all = strikes();
        select(std::ranges::min(all, {}, [&](const Strike& strike) {
            return std::pair(strike.em > pixels, std::abs(strike.em - pixels));
        }));
    }
    em_ = pixels;
}

Raster Face::render(GlyphIndex glyph) {
    check(FT_Load_Glyph(face_, static_cast<FT_UInt>(glyph), load_flags(hinting_, is_scalable())));
    check(FT_Render_Glyph(face_->glyph, FT_RENDER_MODE_MONO));
    const FT_GlyphSlotRec& slot = *face_->glyph;
    const Bitmap box = bitmap_of(library_, slot.bitmap);
    const Rect ink = box.ink_bounds();
    const int advance = std::max(0, pixels_of(slot.advance.x));
    return ink.width == 0
               ? Raster{.advance = advance}
               : Raster{box.cropped(ink), slot.bitmap_left + ink.x, slot.bitmap_top - ink.y, advance};
}

void Face::choose_map() {
    // FreeType chooses a Unicode map if there is one, and otherwise none.
    own_codes_ = face_->charmap == nullptr;
    if (own_codes_ && FT_Select_Charmap(face_, FT_ENCODING_MS_SYMBOL) != 0 && face_->num_charmaps > 0) {
        FT_Set_Charmap(face_, face_->charmaps[0]);
    }
    FT_UInt glyph = 0;
    own_codes_ = own_codes_ || (FT_Get_First_Char(face_, &glyph) & ~0xFFUL) == symbol_area;
    // It also makes one up from glyph names, which would hide a symbol font's own.
    if (!own_codes_ && find('A') == GlyphIndex::none) {
        own_codes_ = FT_Select_Charmap(face_, FT_ENCODING_MS_SYMBOL) == 0;
    }
}

void Face::set_weight(int weight) {
    FT_MM_Var* variation = nullptr;
    std::vector<FT_Var_Axis> axes;
    if (FT_Get_MM_Var(face_, &variation) == 0) {
        axes.assign(variation->axis, variation->axis + variation->num_axis);
        FT_Done_MM_Var(library_, variation);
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
    axis->def = weight * fixed_one;
    std::vector<FT_Fixed> position;
    for (const FT_Var_Axis& each : axes) {
        position.push_back(each.def);
    }
    check(FT_Set_Var_Design_Coordinates(face_, static_cast<FT_UInt>(position.size()), position.data()));
}

} // namespace mo
