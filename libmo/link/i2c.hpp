// A display on an I2C bus.
#pragma once

#include "libmo/link/link.hpp"

namespace mo {

/// The 8-bit write address that the manuals use. Linux takes the upper seven bits.
struct I2cAddress {
    int value = 0x50;
};

/// A reply longer than this may overflow the unit's I2C buffer.
inline constexpr std::size_t i2c_reply_buffer = 16;

/// A unit on a Linux i2c-dev bus. Elsewhere it fails with Failure::port.
std::unique_ptr<Link> open_i2c(const std::string& bus, I2cAddress address);

} // namespace mo
