// A font that the host draws with, so that the display needs to store nothing.
#pragma once

#include "libmo/formats/font.hpp"
#include "libmo/text/code_map.hpp"
#include "libmo/text/lettering.hpp"

#include <map>
#include <memory>

namespace mo::text {

/// A display's font, and the character at each of its codes.
struct CodedFont {
    Font font;
    CodeMap map;
};

class Typeface : public Lettering {
public:
    Typeface(std::string name, int height) : name_(std::move(name)), height_(height) {}

    bool has(char32_t character) override { return glyph(character).width() > 0; }
    int width_of(char32_t character) override { return glyph(character).width(); }
    [[nodiscard]] Error refusal(char32_t character) const override;

    [[nodiscard]] int height() const { return height_; }
    /// Empty for a character that it lacks. It is valid until the next call.
    const Bitmap& glyph(char32_t character);
    /// Puts the glyphs side by side, from that top left corner.
    void write(TextView row, Bitmap& page, Point at);

private:
    virtual Bitmap draw(char32_t character) = 0;

    std::string name_;
    int height_;
    std::map<char32_t, Bitmap> drawn_;
};

/// The built-in font, enlarged by whole pixels to fit the height.
std::unique_ptr<Typeface> builtin_typeface(int height);
/// Of a display's font. One that leaves the spacing to the display is given a column after each glyph.
std::unique_ptr<Typeface> typeface_of(CodedFont font, const std::string& name);

} // namespace mo::text
