#include "libmo/text/characters.hpp"

#include "libmo/base/error.hpp"
#include "libmo/protocol/escapes.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <vector>

namespace mo::text {
namespace {

utf8proc_category_t category_of(char32_t character) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

int style_of(char32_t character) {
    return utf8proc_get_property(static_cast<utf8proc_int32_t>(character))->decomp_type;
}

bool is_mark(char32_t character) {
    return category_of(character) >= UTF8PROC_CATEGORY_MN && category_of(character) <= UTF8PROC_CATEGORY_ME;
}

std::u32string parts_of(char32_t character, utf8proc_option_t options) {
    std::array<utf8proc_int32_t, 18> parts{};
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                               parts.size(), options, nullptr);
    return count < 1 || count > std::ssize(parts) ? std::u32string(1, character)
                                                  : std::u32string(parts.begin(), parts.begin() + count);
}

} // namespace

bool is_letter(char32_t character) {
    return category_of(character) >= UTF8PROC_CATEGORY_LU && category_of(character) <= UTF8PROC_CATEGORY_LO;
}

bool is_capital(char32_t character) {
    return category_of(character) == UTF8PROC_CATEGORY_LU;
}

bool is_visible(char32_t character) {
    constexpr char32_t empty_braille = 0x2800;
    return character != empty_braille &&
           (category_of(character) < UTF8PROC_CATEGORY_ZS || is_private(character));
}

bool is_wide(char32_t character) {
    return utf8proc_charwidth(static_cast<utf8proc_int32_t>(character)) == 2;
}

bool is_private(char32_t character) {
    return category_of(character) == UTF8PROC_CATEGORY_CO;
}

std::u32string decomposed(char32_t character) {
    return parts_of(character, UTF8PROC_DECOMPOSE);
}

std::u32string composed(std::u32string_view text) {
    std::vector<utf8proc_int32_t> parts;
    for (const char32_t character : text) {
        const std::u32string own = decomposed(character);
        parts.insert(parts.end(), own.begin(), own.end());
    }
    const auto order_of = [](utf8proc_int32_t part) { return utf8proc_get_property(part)->combining_class; };
    for (auto marks = parts.begin(); marks != parts.end();) {
        const auto end = std::find_if(marks + 1, parts.end(), [&](auto part) { return order_of(part) == 0; });
        std::ranges::stable_sort(marks, end, {}, order_of);
        marks = end;
    }
    const auto count = utf8proc_normalize_utf32(
        parts.data(), std::ssize(parts), static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
    return {parts.begin(), parts.begin() + std::max<utf8proc_ssize_t>(count, 0)};
}

std::u32string with_accents_composed(std::u32string_view text) {
    const auto follows = [](char32_t each) { return is_mark(each) || (each >= 0x1161 && each <= 0x11C2); };
    std::u32string result;
    while (!text.empty()) {
        const std::size_t length = std::find_if_not(text.begin() + 1, text.end(), follows) - text.begin();
        result += length > 1 ? composed(text.substr(0, length)) : std::u32string{text[0]};
        text.remove_prefix(length);
    }
    return result;
}

std::u32string plain_form(char32_t character) {
    return parts_of(character, static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT));
}

char32_t capital_letter(char32_t character) {
    return utf8proc_toupper(static_cast<utf8proc_int32_t>(character));
}

char32_t small_letter(char32_t character) {
    return utf8proc_tolower(static_cast<utf8proc_int32_t>(character));
}

// Without the stroke, ≠ would be =; without its voicing mark, a kana is another syllable.
bool is_accent(char32_t character) {
    return is_mark(character) && !needs_shaping(character) && character != 0x338 && character != 0x3099 &&
           character != 0x309A;
}

bool is_ignorable(char32_t character) {
    return category_of(character) == UTF8PROC_CATEGORY_CF || (character >= 0xFE00 && character <= 0xFE0F);
}

bool is_raised_or_lowered(char32_t character) {
    return style_of(character) == UTF8PROC_DECOMP_TYPE_SUPER ||
           style_of(character) == UTF8PROC_DECOMP_TYPE_SUB;
}

bool needs_shaping(char32_t character) {
    const bool indic = (character >= 0x900 && character < 0xE00) ||
                       (character >= 0xF00 && character < 0x10A0) ||
                       (character >= 0x1780 && character < 0x1800);
    // Thai and Lao are right as long as nothing stands above or below a letter.
    const bool stacked = character >= 0xE00 && character < 0xF00 &&
                         (is_mark(character) || character == 0xE33 || character == 0xEB3);
    return indic || stacked;
}

Joining joining_of(char32_t character) {
    constexpr char32_t tatweel = 0x640;
    switch (style_of(character)) {
    case UTF8PROC_DECOMP_TYPE_ISOLATED: return Joining::isolated;
    case UTF8PROC_DECOMP_TYPE_INITIAL: return Joining::initial;
    case UTF8PROC_DECOMP_TYPE_MEDIAL: return Joining::medial;
    case UTF8PROC_DECOMP_TYPE_FINAL: return Joining::final;
    default: return character == tatweel ? Joining::medial : Joining::none;
    }
}

Alphabet alphabet_of(char32_t character) {
    const char32_t letter = decomposed(character)[0];
    if (letter < 0x250) {
        return Alphabet::latin;
    }
    if (letter >= 0x370 && letter < 0x530) {
        return letter < 0x400 ? Alphabet::greek : Alphabet::cyrillic;
    }
    return Alphabet::other;
}

std::u32string from_utf8(std::string_view text) {
    auto decoded = decode_utf8(text);
    if (!decoded) {
        throw Error(Failure::usage, "the text is not UTF-8",
                    "give it in UTF-8; if you typed it, set the terminal to UTF-8");
    }
    return *decoded;
}

std::string describe(char32_t character) {
    if (const auto code = code_in(character)) {
        return fmt::format("\\x{:02X}", *code);
    }
    const std::string number = fmt::format("U+{:04X}", static_cast<unsigned>(character));
    return is_control(character) ? number : fmt::format("{} ({})", to_utf8(character), number);
}

} // namespace mo::text
