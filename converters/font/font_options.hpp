// The options of font conversion: size, character set and rendering.
#pragma once

#include "converters/option.hpp"

namespace mo::font {

enum class Hinting { automatic, mono, light, none };
constexpr auto names_for(Hinting /*tag*/) {
    return named("auto", "mono", "light", "none");
}

struct FontOptions {
    std::optional<int> height;
    std::optional<int> size;
    /// Numbers up to 255 are codes of the font; larger ones are Unicode characters.
    std::vector<char32_t> range;
    std::string chars;
    std::vector<Path> chars_files;
    std::string code_page;
    std::vector<Path> fallbacks;
    std::optional<int> face;
    std::optional<int> weight;
    bool monospace = false;
    int spacing = 0;
    Hinting hinting = Hinting::automatic;
    bool strict = false;
    bool invert = false;

    static constexpr int usual_height = 16;

    Options options();
    /// The em if `size` is set, or else the height.
    [[nodiscard]] int wanted_size() const { return size.value_or(height.value_or(usual_height)); }
    [[nodiscard]] bool selects_glyphs() const {
        return !range.empty() || !chars.empty() || !chars_files.empty();
    }
};

} // namespace mo::font
