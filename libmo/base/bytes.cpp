#include "libmo/base/bytes.hpp"

#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <charconv>

namespace mo {

void append(Bytes& to, ByteView more) {
    to.insert(to.end(), more.begin(), more.end());
}

void append_little_endian(Bytes& to, std::int64_t value, std::size_t width) {
    for (std::size_t i = 0; i < width; ++i) {
        to.push_back(low_byte(value >> (8 * i)));
    }
}

std::uint32_t little_endian(ByteView bytes) {
    std::uint32_t value = 0;
    for (std::size_t i = bytes.size(); i-- > 0;) {
        value = value << 8 | bytes[i];
    }
    return value;
}

std::uint32_t big_endian(ByteView bytes) {
    std::uint32_t value = 0;
    for (const Byte byte : bytes) {
        value = value << 8 | byte;
    }
    return value;
}

Bytes to_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}
Bytes to_bytes(ByteView view) {
    return {view.begin(), view.end()};
}
std::string_view as_text(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
bool starts_with(ByteView bytes, std::string_view magic) {
    return as_text(bytes).starts_with(magic);
}

std::optional<std::string> readable_text(ByteView bytes) {
    const std::string text(as_text(bytes).substr(0, as_text(bytes).find_last_not_of('\0') + 1));
    return std::ranges::all_of(text, is_printable) ? std::optional(text) : std::nullopt;
}

std::string text_or_hex(ByteView bytes) {
    return readable_text(bytes).value_or(std::string(hex_mark) + to_hex(bytes, ""));
}

std::optional<Bytes> from_text_or_hex(std::string_view text) {
    return text.starts_with(hex_mark) ? from_hex(text.substr(hex_mark.size())) : to_bytes(text);
}

std::string to_hex(ByteView bytes, std::string_view separator) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    for (const Byte byte : bytes) {
        if (!text.empty()) {
            text += separator;
        }
        text += digits[byte >> 4];
        text += digits[byte & 0x0F];
    }
    return text;
}

std::optional<Bytes> from_hex(std::string_view text) {
    Bytes bytes;
    while (!text.empty()) {
        if (text.front() == ' ') {
            text.remove_prefix(1);
            continue;
        }
        Byte byte = 0;
        const std::string_view pair = text.substr(0, 2);
        if (pair.size() < 2 || std::from_chars(pair.data(), pair.data() + pair.size(), byte, 16).ptr !=
                                   pair.data() + pair.size()) {
            return std::nullopt;
        }
        bytes.push_back(byte);
        text.remove_prefix(2);
    }
    return bytes;
}

ByteView ByteReader::take(std::size_t count, std::string_view field) {
    if (offset_ > bytes_.size() || count > left()) {
        damaged_at(offset_,
                   fmt::format("{} runs past the end of the file, which has {} bytes", field, bytes_.size()));
    }
    offset_ += count;
    return bytes_.subspan(offset_ - count, count);
}

void ByteReader::expect_end() const {
    if (left() > 0) {
        damaged_at(offset_, fmt::format("the file should end here, but has {} bytes", bytes_.size()));
    }
}

void damaged_at(std::size_t offset, const std::string& what) {
    throw Error(Failure::input, fmt::format("damaged at offset {}: {}", offset, what),
                "convert or download the file again");
}

} // namespace mo
