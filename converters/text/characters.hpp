// What Unicode says of a character.
#pragma once

#include <string>

namespace mo {

bool is_letter(char32_t character);
bool is_capital(char32_t character);
constexpr bool is_digit(char32_t character) {
    return character >= '0' && character <= '9';
}
/// Whether it should leave ink, unlike a space or a soft hyphen.
bool is_visible(char32_t character);
/// Whether it takes two cells of a terminal, as Chinese does.
bool is_wide(char32_t character);
bool is_private(char32_t character);

/// The character's letter and then its marks (NFD), or the character itself.
std::u32string decomposed(char32_t character);

/// Alphabets that borrow each other's shapes are told apart; the rest are not.
enum class Alphabet { latin, greek, cyrillic, other };
Alphabet alphabet_of(char32_t character);

} // namespace mo
