// Strings of bytes: their numbers, their hex, and reading a file's fields from them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mo {

using Byte = std::uint8_t;
using Bytes = std::vector<Byte>;
using ByteView = std::span<const Byte>;

/// The low eight bits of a number.
constexpr Byte low_byte(std::int64_t value) {
    return static_cast<Byte>(value & 0xFF);
}
constexpr std::size_t divide_up(std::size_t amount, std::size_t unit) {
    return (amount + unit - 1) / unit;
}

void append(Bytes& to, ByteView more);
void append_little_endian(Bytes& to, std::int64_t value, std::size_t width);
std::uint32_t little_endian(ByteView bytes);
std::uint32_t big_endian(ByteView bytes);

/// Removes and gives up to `most` bytes from the front of a queue.
template <class Queue>
Bytes take_front(Queue& queue, std::size_t most) {
    const auto end = queue.begin() + static_cast<std::ptrdiff_t>(std::min(most, queue.size()));
    Bytes front(queue.begin(), end);
    queue.erase(queue.begin(), end);
    return front;
}

Bytes to_bytes(std::string_view text);
Bytes to_bytes(ByteView view);
std::string_view as_text(ByteView bytes);
bool starts_with(ByteView bytes, std::string_view magic);

/// Whether it is printable ASCII.
constexpr bool is_printable(std::int64_t code) {
    return code >= ' ' && code <= '~';
}
/// The bytes without the zeros that pad them, if what is left is printable ASCII.
std::optional<std::string> readable_text(ByteView bytes);
/// That text, or else `hex:` and all the bytes, as `mo set customer-data` takes them.
std::string text_or_hex(ByteView bytes);
inline constexpr std::string_view hex_mark = "hex:";
/// Nothing if what follows the mark is not hex.
std::optional<Bytes> from_text_or_hex(std::string_view text);

std::string to_hex(ByteView bytes, std::string_view separator = " ");
/// Reads pairs of hex digits, with or without spaces between the pairs.
std::optional<Bytes> from_hex(std::string_view text);

/// Reads a file's fields in order. Running off the end is an input error that names the field and its offset.
class ByteReader {
public:
    explicit ByteReader(ByteView bytes) : bytes_(bytes) {}

    ByteView take(std::size_t count, std::string_view field);
    Byte byte(std::string_view field) { return take(1, field)[0]; }
    std::uint32_t little(std::size_t width, std::string_view field) {
        return little_endian(take(width, field));
    }
    std::uint32_t big(std::size_t width, std::string_view field) { return big_endian(take(width, field)); }
    void seek(std::size_t offset) { offset_ = offset; }
    /// Fails if bytes are left over.
    void expect_end() const;

    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t left() const { return offset_ < bytes_.size() ? bytes_.size() - offset_ : 0; }

private:
    ByteView bytes_;
    std::size_t offset_ = 0;
};

/// Throws the input error for a damaged file.
[[noreturn]] void damaged_at(std::size_t offset, const std::string& what);

} // namespace mo
