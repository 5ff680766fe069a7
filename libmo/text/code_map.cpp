#include "libmo/text/code_map.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/words.hpp"
#include "libmo/protocol/traits.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/json_text.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

namespace mo::text {
namespace {

constexpr std::string_view format_name = "mo code map";
constexpr int format_version = 1;

CodeMap map_from(const JsonText& text) {
    const Json* version = member(text.value, "version");
    const Json* codes = member(text.value, "codes");
    if (version == nullptr || codes == nullptr || !codes->is_object()) {
        throw Error(Failure::input, "it is not a code map",
                    "give the .map file that `mo convert font` wrote beside the font");
    }
    if (parse_number(plain_text(*version)) != format_version) {
        throw Error(Failure::input, fmt::format("code maps of version {} are unknown", version->dump()),
                    "use a newer mo");
    }
    CodeMap map;
    for (const auto& [key, code] : codes->items()) {
        const std::u32string character = from_utf8(key);
        const auto number = parse_number(plain_text(code)).value_or(-1);
        if (character.size() != 1 || number < 0 || number > 0xFF ||
            (number > '~' && map.character_at(low_byte(number)))) {
            throw Error(
                Failure::input,
                fmt::format("line {}: each entry must be one character and a code of its own from 0 to 255",
                            text.line_of(Json::json_pointer("/codes") / key)));
        }
        map.assign(character[0], low_byte(number));
    }
    return map;
}

} // namespace

CodeMap CodeMap::of_code_page(const std::string& name) {
    return of_characters(code_page_characters(name));
}

CodeMap CodeMap::of_characters(std::u32string_view characters) {
    CodeMap map;
    for (std::size_t code = 0; code < characters.size(); ++code) {
        if (characters[code] != 0) {
            map.assign(characters[code], static_cast<Byte>(code));
        }
    }
    return map;
}

CodeMap CodeMap::read(Source source, Observer& observer) {
    try {
        return map_from(JsonText(read_text(source, observer)));
    } catch (const Error& error) {
        throw error.within(source.path().string());
    }
}

void CodeMap::assign(char32_t character, Byte code) {
    if (is_printable(character) && character == code) {
        characters_.erase(code);
    } else {
        characters_[code] = character;
    }
}

std::optional<Byte> CodeMap::code_of(char32_t character) const {
    if (is_printable(character) && !characters_.contains(static_cast<Byte>(character))) {
        return static_cast<Byte>(character);
    }
    std::optional<Byte> found;
    for (const auto& [code, its_character] : characters_) {
        if (its_character == character && (!found || found == command_prefix)) {
            found = code;
        }
    }
    return found;
}

std::optional<char32_t> CodeMap::character_at(int code) const {
    if (const auto found = characters_.find(low_byte(code)); found != characters_.end()) {
        return found->second;
    }
    return is_printable(code) ? std::optional<char32_t>(code) : std::nullopt;
}

Error CodeMap::refusal(char32_t character) const {
    if (code_of(character) == command_prefix) {
        return {reason::missing_character,
                fmt::format("no code for {} but 254, which starts a command", describe(character)),
                advice::use_font_map()};
    }
    return {reason::missing_character, fmt::format("no code for {}", describe(character)),
            is_plain_ascii()
                ? advice::choose_font_with_character()
                : "the font's map or code page lacks it: make the font again with it" + advice::in_chars()};
}

Bytes CodeMap::to_file() const {
    Json codes = Json::object();
    for (const auto& [code, character] : characters_) {
        if (code == code_of(character)) {
            codes[to_utf8(character)] = code;
        }
    }
    return to_bytes(Json{{"format", format_name}, {"version", format_version}, {"codes", codes}}.dump(2) +
                    '\n');
}

Path map_beside(const Path& font) {
    return Path(font) += ".map";
}

CodeMap TextOptions::load(Observer& observer) const {
    if (map_file) {
        return CodeMap::read(Source(*map_file), observer);
    }
    return code_page.empty() ? CodeMap{} : CodeMap::of_code_page(code_page);
}

} // namespace mo::text
