#include "converters/font/repertoire.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/traits.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/spelling.hpp"
#include "libmo/text/text_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::font {
namespace {

constexpr int delete_code = 127;

text::CodeMap meaning_of_codes(const FontOptions& options) {
    if (!options.code_page.empty()) {
        return text::CodeMap::of_code_page(options.code_page);
    }
    text::CodeMap latin_1;
    for (char32_t character = 0xA0; character <= 0xFF; ++character) {
        latin_1.assign(character, static_cast<Byte>(character));
    }
    return latin_1;
}

std::vector<char32_t> wanted_codes(const FontOptions& options) {
    if (options.selects_glyphs()) {
        return options.range;
    }
    std::vector<char32_t> codes;
    for (char32_t code = ' '; code <= (options.code_page.empty() ? U'~' : 0xFF); ++code) {
        codes.push_back(code);
    }
    return codes;
}

} // namespace

std::set<char32_t> named_characters(const FontOptions& options, Observer& observer) {
    std::u32string text = text::from_utf8(options.chars);
    Names empty_files;
    for (const Path& file : options.chars_files) {
        Source source(file);
        const std::u32string more = text::from_utf8(text::read_text(source, observer, options.code_page));
        if (std::ranges::all_of(more, is_control)) {
            empty_files.push_back(file.string());
        }
        text += more;
    }
    // An empty selection would otherwise mean the default, all of ASCII.
    if (!empty_files.empty() && std::ranges::all_of(text, is_control) && options.range.empty() &&
        options.code_page.empty()) {
        throw Error(Failure::input, empty_files.front() + " has no characters", "check that it was saved");
    }
    for (const std::string& file : empty_files) {
        observer.warning(file + " has no characters");
    }
    text = text::with_accents_composed(text);
    if (const auto mark = std::ranges::find_if(text, text::is_accent); mark != text.end()) {
        observer.warning(fmt::format(
            "{} becomes a glyph of its own, which text does not use: it would be drawn beside its letter",
            text::describe(*mark)));
    }
    text += text::joined_forms_in(text);
    for (const char32_t number : options.range) {
        if (number > 0xFF && (number < 0xD800 || number > 0xDFFF)) {
            text += number;
        }
    }
    std::set<char32_t> characters(text.begin(), text.end());
    std::erase_if(characters,
                  [](char32_t character) { return is_control(character) || character == U'\uFEFF'; });
    return characters;
}

Repertoire choose_repertoire(const FontOptions& options, Observer& observer) {
    const text::CodeMap meaning = meaning_of_codes(options);
    Repertoire repertoire;
    std::optional<char32_t> displaced;
    const auto place = [&](char32_t character, int code) {
        if (code == command_prefix) {
            displaced = character;
            return;
        }
        repertoire.codes.insert(code);
        repertoire.map.assign(character, low_byte(code));
    };
    for (const char32_t code : wanted_codes(options)) {
        if (const auto character =
                code <= 0xFF ? meaning.character_at(static_cast<int>(code)) : std::nullopt) {
            place(*character, static_cast<int>(code));
        }
    }
    std::u32string unassigned;
    for (const char32_t character : named_characters(options, observer)) {
        // Without a code page, a Latin-1 letter keeps its code only if the range includes it anyway.
        const auto code = meaning.code_of(character);
        if (code && (character < delete_code || !options.code_page.empty())) {
            place(character, *code);
        } else if (!repertoire.map.code_of(character) && character != displaced) {
            unassigned += character;
        }
    }
    const std::size_t wanted = repertoire.codes.size() + unassigned.size() + (displaced ? 1 : 0);
    const auto or_fail = [&](std::optional<Byte> code) {
        if (!code) {
            throw Error(Failure::input,
                        fmt::format("{} characters were asked for, and a font has codes for 222", wanted),
                        "name fewer, or make two fonts");
        }
        return *code;
    };
    if (displaced) {
        place(*displaced, or_fail(code_instead_of_254(repertoire.codes)));
    }
    for (const char32_t character : unassigned) {
        place(character, or_fail(free_code(repertoire.codes)));
    }
    if (repertoire.codes.empty()) {
        throw Error(Failure::usage, "no printable character was asked for",
                    "give a --range such as 32-126, or --chars");
    }
    return repertoire;
}

// The upper half comes first, so that unused ASCII codes are taken only as a last resort.
std::optional<Byte> free_code(const std::set<int>& used) {
    for (int code = 128; code <= 0xFF; ++code) {
        if (code != command_prefix && !used.contains(code)) {
            return low_byte(code);
        }
    }
    for (int code = delete_code; code > ' '; --code) {
        if (!used.contains(code)) {
            return low_byte(code);
        }
    }
    return std::nullopt;
}

std::optional<Byte> code_instead_of_254(const std::set<int>& used) {
    return used.contains(delete_code) ? free_code(used) : low_byte(delete_code);
}

} // namespace mo::font
