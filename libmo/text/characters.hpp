// What Unicode says of a character, and how a message names one.
#pragma once

#include "libmo/base/utf8.hpp"

#include <string>

namespace mo::text {

/// Bytes that are not UTF-8 are a usage error.
std::u32string from_utf8(std::string_view text);
/// "Ж (U+0416)".
std::string describe(char32_t character);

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
/// Letters and their marks as one character, where there is one (NFC).
std::u32string composed(std::u32string_view text);
/// Likewise, but only where a mark follows, since a font may have the ohm sign and not the omega that NFC
/// makes of it.
std::u32string with_accents_composed(std::u32string_view text);
/// What is left when its style is taken away (NFKD): fi for the ligature, a space for a narrow one.
std::u32string plain_form(char32_t character);
char32_t capital_letter(char32_t character);
char32_t small_letter(char32_t character);

/// A mark on the letter before it, which can be read without it.
bool is_accent(char32_t character);
/// Whether it shows nothing by itself, as a soft hyphen or a zero-width joiner.
bool is_ignorable(char32_t character);
bool is_raised_or_lowered(char32_t character);
/// Whether it is of a script whose signs change places and shapes, as those of Thai and Devanagari do.
bool needs_shaping(char32_t character);

/// Which of its forms an Arabic letter is in.
enum class Joining { none, isolated, initial, medial, final };
Joining joining_of(char32_t character);

/// Alphabets that borrow each other's shapes are told apart; the rest are not.
enum class Alphabet { latin, greek, cyrillic, other };
Alphabet alphabet_of(char32_t character);

} // namespace mo::text
