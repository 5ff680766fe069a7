#include "converters/font/pixel_face.hpp"

namespace mo::font {
namespace {

class PixelFace final : public Face {
public:
    explicit PixelFace(PixelFont font) : font_(std::move(font)) {
        // These formats store no baseline, but a fallback needs one: use the bottom of H.
        if (const GlyphIndex letter = find('H'); letter != GlyphIndex::none && !pixels(letter).blank()) {
            font_.descent = font_.height - pixels(letter).ink_bounds().bottom();
        }
    }

    [[nodiscard]] bool is_scalable() const override { return false; }
    [[nodiscard]] bool is_monospaced() const override { return true; }
    [[nodiscard]] CodeMeaning coding() const override {
        return font_.glyph_indices.empty() ? CodeMeaning::undeclared : CodeMeaning::unicode;
    }
    [[nodiscard]] GlyphIndex find(char32_t character) const override {
        if (font_.glyph_indices.empty()) {
            return character <= '~' ? at_code(static_cast<int>(character)) : GlyphIndex::none;
        }
        const auto found = font_.glyph_indices.find(character);
        return found == font_.glyph_indices.end() ? GlyphIndex::none
                                                  : at_code(static_cast<int>(found->second));
    }
    [[nodiscard]] GlyphIndex at_code(int code) const override {
        return code < std::ssize(font_.glyphs) ? GlyphIndex{static_cast<unsigned>(code + 1)}
                                               : GlyphIndex::none;
    }
    [[nodiscard]] std::u32string characters() const override {
        std::u32string all;
        for (const auto& [character, index] : font_.glyph_indices) {
            all += character;
        }
        return all;
    }

    std::vector<Strike> strikes() override {
        return {{0, font_.height, font_.height - font_.descent, font_.descent}};
    }
    void select(const Strike& /*strike*/) override {}
    Raster render(GlyphIndex glyph, const Strike& /*strike*/) override {
        return render(glyph, RenderParams{});
    }
    Raster render(GlyphIndex glyph, RenderParams /*pen*/) override {
        const Bitmap cell = pixels(glyph);
        return Raster{cell, 0, font_.height - font_.descent, cell.width()}.trimmed();
    }

private:
    [[nodiscard]] Bitmap pixels(GlyphIndex index) const {
        const PixelFont::Glyph& glyph = font_.glyphs.at(static_cast<std::size_t>(index) - 1);
        const std::size_t row_bytes = divide_up(glyph.width, 8);
        return make_bitmap({glyph.width, font_.height}, [&](int x, int y) {
            return (glyph.rows[(y * row_bytes) + (x / 8)] & (0x80 >> (x % 8))) != 0;
        });
    }

    PixelFont font_;
};

} // namespace

std::unique_ptr<Face> face_of(PixelFont font) {
    return std::make_unique<PixelFace>(std::move(font));
}

} // namespace mo::font
