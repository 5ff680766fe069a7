// The bytes of the two transfer protocols, which the host and the emulator share.
#pragma once

#include "libmo/base/bytes.hpp"

namespace mo {

namespace echo_confirm {
inline constexpr Byte accept = 0x01;
inline constexpr Byte decline = 0x08;
} // namespace echo_confirm

namespace xmodem {

inline constexpr Byte start_of_header = 0x01;
inline constexpr Byte end_of_transmission = 0x04;
inline constexpr Byte ack = 0x06;
inline constexpr Byte nak = 0x15;
inline constexpr Byte ready = 'C';
inline constexpr std::size_t block_data = 128;
/// Start of header, the number, its complement, the data, the CRC.
inline constexpr std::size_t block_size = 3 + block_data + 2;

/// CRC-16/XMODEM.
std::uint16_t crc(ByteView data);
/// The block at `index` of a file, counting from 0, padded with FF. On the wire, numbers count from 1 and
/// wrap to 0.
Bytes make_block(ByteView file, std::size_t index);
/// A block's data, if its number and CRC are right for `index`.
std::optional<ByteView> open_block(ByteView block, std::size_t index);

} // namespace xmodem
} // namespace mo
