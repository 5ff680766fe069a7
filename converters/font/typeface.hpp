// A font that the host draws with, so that the display needs to store nothing.
//
// A font file is rendered as `mo convert font` would render its ASCII. Any other character is drawn when it
// is first needed, to fit the same cell, so that no letter changes its size when another arrives.
#pragma once

#include "converters/font/mogd.hpp"
#include "converters/text/lettering.hpp"

#include <memory>

namespace mo {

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

/// Of any source of `mo convert font`. `builtin` is enlarged by whole pixels to fit the height.
std::unique_ptr<Typeface> open_typeface(const Path& source, std::optional<int> height, Observer& observer);
/// Of a display's font. One that leaves the spacing to the unit is given a column after each glyph.
std::unique_ptr<Typeface> typeface_of(CodedFont font, const std::string& name);

} // namespace mo
