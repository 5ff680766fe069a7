// Between UTF-8, UTF-16 and Unicode's numbers.
#pragma once

#include <bit>
#include <optional>
#include <string>

namespace mo {

/// Gives nothing for bytes that are not UTF-8.
std::optional<std::u32string> decode_utf8(std::string_view text);
std::string to_utf8(std::u32string_view text);
std::string to_utf8(char32_t character);

/// Takes the whole characters off the front of a stream. Half a surrogate pair gives U+FFFD.
std::u32string take_utf16(std::string_view& rest, std::endian order);

/// What stands for a character that could not be read.
inline constexpr char32_t replacement_character = 0xFFFD;

constexpr bool is_control(char32_t character) {
    return character < 0x20 || (character >= 0x7F && character < 0xA0);
}
constexpr bool is_ascii_letter(char32_t character) {
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}
bool is_ascii(std::string_view text);

} // namespace mo
