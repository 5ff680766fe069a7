#pragma once

#include "converters/option.hpp"

namespace mo {

enum class Hinting { mono, light, none };
template <>
inline constexpr auto enum_names<Hinting> = named("mono", "light", "none");

struct FontOptions {
    std::optional<int> height;
    std::optional<int> size;
    /// Numbers up to 255 are codes of the font; larger ones are Unicode characters.
    std::vector<char32_t> range;
    std::string chars;
    std::optional<Path> chars_file;
    std::string code_page;
    std::vector<Path> fallbacks;
    int face = 0;
    std::optional<int> weight;
    bool monospace = false;
    int spacing = 0;
    Hinting hinting = Hinting::mono;
    bool strict = false;

    static constexpr int usual_height = 16;

    Options options();
    [[nodiscard]] bool selects_glyphs() const { return !range.empty() || !chars.empty() || chars_file; }
};

} // namespace mo
