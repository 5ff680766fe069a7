#include "libmo/text/coding.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/rows.hpp"

#include <fmt/format.h>

namespace mo::text {
namespace {

constexpr TextView left_to_the_unit = U"\n\r\a\b";

/// The text as it will show, with its control characters where they were.
Text shown_between_controls(TextView text, Lettering& lettering, Remarks& remarks) {
    Text shown;
    while (!text.empty()) {
        const TextView run = text.substr(0, text.find_first_of(left_to_the_unit));
        shown += rows_of(spelled(run, lettering, remarks), lettering).front().text;
        shown += text.substr(run.size(), 1);
        text.remove_prefix(std::min(run.size() + 1, text.size()));
    }
    return shown;
}

} // namespace

std::optional<Byte> FontLettering::find(char32_t character) const {
    return code_in(character) ? code_in(character) : map_.code_of(character);
}

bool FontLettering::has(char32_t character) {
    const auto code = find(character);
    return code && code != command_prefix && (!font_ || font_->has(*code));
}

int FontLettering::width_of(char32_t character) {
    return font_ ? font_->glyph(code_of(character)).width() : 1;
}

Byte FontLettering::code_of(char32_t character) {
    return find(character).value_or(' ');
}

Error FontLettering::refusal(char32_t character) const {
    if (find(character) == command_prefix || !font_) {
        return map_.refusal(character);
    }
    return {reason::missing_character, fmt::format("no code for {}: {} lacks it", describe(character), name_),
            map_.is_plain_ascii() && font_->last() > '~' && !find(character) ? advice::give_code_map()
                                                                             : advice::remake_font_or_draw()};
}

CodedText coded(TextView text, CodedLettering& lettering, Remarks& remarks) {
    const Text plain = without_terminal_codes(text, remarks);
    lettering.start_afresh();
    Text shown = shown_between_controls(plain, lettering, remarks);
    if (lettering.make_room(shown, {})) {
        remarks.out_of_room = true;
        remarks.remedy = lettering.remedy();
        shown = shown_between_controls(plain, lettering, remarks);
    }
    CodedText result{.preparations = lettering.preparations(shown), .widths = {0}};
    int column = 0;
    for (const char32_t character : shown) {
        const bool is_glyph = left_to_the_unit.find(character) == TextView::npos;
        result.codes.push_back(is_glyph ? lettering.code_of(character) : static_cast<Byte>(character));
        column = character == '\n' || character == '\r'
                     ? 0
                     : column + (is_glyph ? lettering.width_of(character) : 0);
        result.widths.back() = std::max(result.widths.back(), column);
        if (character == '\n') {
            result.widths.push_back(0);
        }
    }
    return result;
}

CodedText coded(TextView text, CodedLettering& lettering, Observer& observer) {
    Remarks remarks;
    CodedText result = coded(text, lettering, remarks);
    report_remarks(remarks, lettering, observer);
    return result;
}

std::string lacking_in(const Font& font, const CodeMap& map, ByteView codes) {
    Names lacking;
    for (const Byte code : std::set<Byte>(codes.begin(), codes.end())) {
        if (!font.has(code) && left_to_the_unit.find(code) == TextView::npos) {
            lacking.push_back(describe(map.character_at(code).value_or(raw_code(code))));
        }
    }
    return join(lacking);
}

Bytes exact_codes(TextView text, const CodeMap& map) {
    Bytes codes;
    for (const char32_t character : text) {
        const auto code = character < ' ' ? static_cast<Byte>(character) : code_in(character);
        const auto in_font = map.code_of(character);
        // Text must never turn into a command.
        if (!code && (!in_font || in_font == command_prefix)) {
            throw map.refusal(character);
        }
        codes.push_back(code.value_or(in_font.value_or(0)));
    }
    return codes;
}

} // namespace mo::text
