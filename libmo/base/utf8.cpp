#include "libmo/base/utf8.hpp"

#include "libmo/base/bytes.hpp"

#include <array>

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

std::u32string take_utf16(std::string_view& rest, std::endian order) {
    std::u32string text;
    const std::size_t high = order == std::endian::little ? 1 : 0;
    const auto unit = [&](std::size_t at) {
        return static_cast<char32_t>(static_cast<Byte>(rest[at + high]) << 8 |
                                     static_cast<Byte>(rest[at + 1 - high]));
    };
    while (rest.size() >= 2) {
        const bool opens_pair = (unit(0) & 0xFC00) == 0xD800;
        if (opens_pair && rest.size() < 4) {
            break;
        }
        const bool is_pair = opens_pair && (unit(2) & 0xFC00) == 0xDC00;
        text += is_pair                        ? 0x10000 + ((unit(0) & 0x3FF) << 10) + (unit(2) & 0x3FF)
                : (unit(0) & 0xF800) == 0xD800 ? replacement_character
                                               : unit(0);
        rest.remove_prefix(is_pair ? 4 : 2);
    }
    return text;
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
