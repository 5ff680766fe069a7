// Which code a font has for each character. As a file, `FONT.map` beside the font, it is JSON:
//
//   {"format": "mo code map", "version": 1, "codes": {"°": 128, "温": 129}}
//
// ASCII keeps its own codes unless the map gives them to other characters.
#pragma once

#include "libmo/base/observer.hpp"
#include "libmo/base/source.hpp"
#include "libmo/formats/rom.hpp"

#include <functional>
#include <map>

namespace mo::text {

class CodeMap {
public:
    bool operator==(const CodeMap&) const = default;

    static CodeMap of_code_page(const std::string& name);
    /// From the character at each code, or 0.
    static CodeMap of_characters(std::u32string_view characters);
    static CodeMap read(Source source, Observer& observer);

    void assign(char32_t character, Byte code);
    [[nodiscard]] std::optional<Byte> code_of(char32_t character) const;
    [[nodiscard]] std::optional<char32_t> character_at(int code) const;
    [[nodiscard]] bool is_plain_ascii() const { return characters_.empty(); }

    /// For a character that has no code, or only 254.
    [[nodiscard]] Error refusal(char32_t character) const;
    [[nodiscard]] Bytes to_file() const;

private:
    std::map<Byte, char32_t> characters_;
};

Path map_beside(const Path& font);

/// Gives the map of the font with that id, or a plain one if it knows none.
using FontMaps = std::function<CodeMap(int font)>;

/// How the user's text becomes codes.
struct TextOptions {
    std::string code_page;
    std::optional<Path> map_file;
    std::optional<Rom> rom; ///< of a character display

    [[nodiscard]] bool given() const { return !code_page.empty() || map_file; }
    [[nodiscard]] CodeMap load(Observer& observer) const;
};

} // namespace mo::text
