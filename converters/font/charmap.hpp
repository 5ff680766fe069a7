// Maps Unicode characters to glyphs through whichever encoding the font declares.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/freetype.hpp"

#include <map>

namespace mo::font {

class Charmap {
public:
    Charmap() = default;
    /// Selects the face's best charmap.
    explicit Charmap(FT_Face face);

    [[nodiscard]] CodeMeaning coding() const { return coding_; }
    [[nodiscard]] std::u32string code_page() const;
    [[nodiscard]] GlyphIndex find(char32_t character) const;
    [[nodiscard]] GlyphIndex at_code(char32_t code) const;
    [[nodiscard]] std::u32string codes() const;

private:
    bool select_legacy_map(FT_CharMap map);
    bool select_symbol_map();

    FT_Face face_ = nullptr;
    CodeMeaning coding_ = CodeMeaning::unicode;
    std::map<char32_t, char32_t> declared_codes_;
};

} // namespace mo::font
