#pragma once

#include "converters/source.hpp"
#include "libmo/base/observer.hpp"

namespace mo {

std::optional<std::u32string> decode_utf8(std::string_view text);
/// Bytes that are not UTF-8 are a usage error.
std::u32string from_utf8(std::string_view text);
std::string to_utf8(std::u32string_view text);
std::string to_utf8(char32_t character);
/// "Ж (U+0416)".
std::string describe(char32_t character);
bool is_control(char32_t character);
/// A part that decomposed text (NFD) writes after its letter: an accent, a kana's voicing mark, the end of a
/// Hangul syllable.
bool joins_its_letter(char32_t character);
inline constexpr std::string_view compose_hint =
    "write each letter and its marks as one character (Unicode NFC)";
bool is_ascii(std::string_view text);

/// The character at each of the 256 codes of an 8-bit code page, or 0 where it has none.
/// A name that the system does not know is a usage error.
std::u32string code_page_characters(const std::string& name);

/// A text file as UTF-8 with plain line ends, however it was saved: with a byte-order mark, in UTF-16, with
/// CRLF. A file in no Unicode form is read in `code_page`, or one that it names, or else cp1252, with a
/// warning.
std::string read_text(Source& source, Observer& observer, const std::string& code_page = {});

} // namespace mo
