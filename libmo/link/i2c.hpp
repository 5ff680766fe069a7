// A display on an I2C bus. Each byte is a transaction of its own, in both directions: a driver does not say
// how much of a refused message was taken, and leaves no gap between a message's bytes.
//
// A display with no reply ready is read as zeros. So a byte that cannot be 00 is polled for, and any other
// reply is read only when it must be ready.
#pragma once

#include "libmo/link/link.hpp"

namespace mo {

/// The 8-bit write address that the manuals use. Linux takes the upper seven bits.
struct I2cAddress {
    int value = 0x50;
};

/// The display's timing rules, on top of a bus that moves single bytes.
class I2cLink : public Link {
public:
    I2cLink(const std::string& bus, I2cAddress address);

    [[nodiscard]] std::optional<int> bus_address() const override { return address_.value; }

protected:
    enum class Direction { write, read };
    enum class Delivery {
        done,
        not_taken, ///< it was not acknowledged, so it can be sent again
        unknown,   ///< `errno` says why
    };

    virtual Delivery transact(Direction direction, Byte& byte) = 0;

private:
    std::size_t send(ByteView bytes, Duration wait) override;
    Bytes receive(std::size_t most, Duration wait) override;
    [[nodiscard]] Duration time_until_reply_is_ready() const override;
    Delivery transact_after_gap(Direction direction, Byte& byte);

    I2cAddress address_;
    std::optional<Instant> last_transaction_;
};

/// A display on a Linux i2c-dev bus. Elsewhere it fails with Failure::port.
std::unique_ptr<Link> open_i2c(const std::string& bus, I2cAddress address);

} // namespace mo
