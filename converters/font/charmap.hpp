// From a character to a font's own code for it, through whatever encoding the font declares.
#pragma once

#include "converters/font/face.hpp"
#include "converters/font/freetype.hpp"

#include <map>

namespace mo {

class Charmap {
public:
    Charmap() = default;
    /// Selects the best of the face's maps.
    explicit Charmap(FT_Face face);

    [[nodiscard]] CodeMeaning coding() const { return coding_; }
    [[nodiscard]] std::u32string code_page() const;
    [[nodiscard]] GlyphIndex find(char32_t character) const;
    [[nodiscard]] GlyphIndex at_code(char32_t code) const;
    [[nodiscard]] std::u32string codes() const;

private:
    bool adopt(FT_CharMap map);
    bool adopt_symbols();

    FT_Face face_ = nullptr;
    CodeMeaning coding_ = CodeMeaning::unicode;
    std::map<char32_t, char32_t> declared_codes_;
};

} // namespace mo
