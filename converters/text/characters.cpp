#include "converters/text/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace mo {
namespace {

utf8proc_category_t category_of(char32_t character) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(character));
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
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                               parts.size(), UTF8PROC_DECOMPOSE, nullptr);
    return count < 1 || count > std::ssize(parts) ? std::u32string(1, character)
                                                  : std::u32string(parts.begin(), parts.begin() + count);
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

} // namespace mo
