#include "libmo/protocol/handshake.hpp"

#include <algorithm>

namespace mo::xmodem {
namespace {

Bytes frame(ByteView data, std::size_t index) {
    const auto number = static_cast<Byte>(index + 1);
    Bytes block{start_of_header, number, static_cast<Byte>(~number)};
    append(block, data);
    const std::uint16_t sum = crc(data);
    append(block, Bytes{low_byte(sum >> 8), low_byte(sum)});
    return block;
}

} // namespace

std::uint16_t crc(ByteView data) {
    constexpr unsigned polynomial = 0x1021;
    unsigned sum = 0;
    for (const Byte byte : data) {
        sum ^= unsigned{byte} << 8;
        for (int bit = 0; bit < 8; ++bit) {
            sum = (sum & 0x8000) != 0 ? (sum << 1) ^ polynomial : sum << 1;
        }
    }
    return static_cast<std::uint16_t>(sum);
}

Bytes make_block(ByteView file, std::size_t index) {
    const ByteView rest = file.subspan(index * block_data);
    Bytes data = to_bytes(rest.first(std::min(block_data, rest.size())));
    data.resize(block_data, 0xFF);
    return frame(data, index);
}

std::optional<ByteView> open_block(ByteView block, std::size_t index) {
    if (block.size() != block_size) {
        return std::nullopt;
    }
    const ByteView data = block.subspan(3, block_data);
    return std::ranges::equal(block, frame(data, index)) ? std::optional(data) : std::nullopt;
}

} // namespace mo::xmodem
