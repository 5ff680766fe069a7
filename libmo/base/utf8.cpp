#include "libmo/base/utf8.hpp"

#include "libmo/base/bytes.hpp"

#include <array>
#include <bit>

namespace mo {

// iconv would load a module for this, which costs more than converting a whole font.
std::optional<std::u32string> decode_utf8(std::string_view text) {
    constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
    std::u32string decoded;
    while (!text.empty()) {
        const auto lead = static_cast<Byte>(text[0]);
        const std::size_t length = lead < 0x80 ? 1 : std::countl_one(lead);
        if ((lead >= 0x80 && length < 2) || length > 4 || length > text.size()) {
            return std::nullopt;
        }
        char32_t character = length == 1 ? lead : lead & (0x7F >> length);
        for (const char byte : text.substr(1, length - 1)) {
            if ((byte & 0xC0) != 0x80) {
                return std::nullopt;
            }
            character = character << 6 | (byte & 0x3F);
        }
        if (character < smallest.at(length) || character > 0x10FFFF ||
            (character >= 0xD800 && character <= 0xDFFF)) {
            return std::nullopt;
        }
        decoded += character;
        text.remove_prefix(length);
    }
    return decoded;
}

std::string to_utf8(char32_t character) {
    if (character < 0x80) {
        return {static_cast<char>(character)};
    }
    const int tail = 1 + (character >= 0x800 ? 1 : 0) + (character >= 0x10000 ? 1 : 0);
    std::string bytes{static_cast<char>((0xFF80U >> tail) | (character >> (6 * tail)))};
    for (int i = tail - 1; i >= 0; --i) {
        bytes += static_cast<char>(0x80 | ((character >> (6 * i)) & 0x3F));
    }
    return bytes;
}

std::string to_utf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t character : text) {
        bytes += to_utf8(character);
    }
    return bytes;
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](Byte byte) { return byte < 0x80; });
}

} // namespace mo
