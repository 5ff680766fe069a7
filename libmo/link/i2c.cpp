#include "libmo/link/i2c.hpp"

#include "libmo/base/system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

namespace mo {
namespace {

// The manual asks for 625 us between bytes and 375 us between transactions. Here each gap is both.
constexpr Duration i2c_gap = 625us;
// The vendor's sample waits this long for a reply [field].
constexpr Duration longest_i2c_reply_delay = 50ms;
// At 100 kHz, with an address and a gap for every byte, the bus is about as fast as this line.
constexpr Baud bus_pace{12000};

} // namespace

I2cLink::I2cLink(const std::string& bus, I2cAddress address)
    : Link(fmt::format("i2c:{}@0x{:02X}", bus, address.value), i2c_bus, bus_pace), address_(address) {}

// The first transaction waits too, since another program may just have used the bus.
I2cLink::Delivery I2cLink::transact_after_gap(Direction direction, Byte& byte) {
    for (const Instant start = last_transaction_.value_or(now()) + i2c_gap; now() < start;) {
        sleep(start - now());
    }
    const Delivery delivery = transact(direction, byte);
    last_transaction_ = now();
    return delivery;
}

std::size_t I2cLink::send(ByteView bytes, Duration /*wait*/) {
    Byte byte = bytes[0];
    const Delivery delivery = transact_after_gap(Direction::write, byte);
    if (delivery == Delivery::unknown) {
        throw Error(Failure::refused,
                    fmt::format("the I2C bus failed: {}. A byte may or may not have reached {}",
                                system_message(errno), name()),
                    "check the wiring and the pull-ups, or lower the bus's clock; then repeat the command");
    }
    return delivery == Delivery::done ? 1 : 0;
}

// A byte that is lost here is missed by whoever waits for it.
Bytes I2cLink::receive(std::size_t most, Duration /*wait*/) {
    constexpr int most_refusals = 4;
    Bytes bytes;
    for (int refusals = 0;
         bytes.size() < std::min(most, traits().longest_reply.value_or(most)) && refusals < most_refusals;) {
        if (Byte byte = 0; transact_after_gap(Direction::read, byte) == Delivery::done) {
            bytes.push_back(byte);
            refusals = 0;
        } else {
            ++refusals;
        }
    }
    return bytes;
}

Duration I2cLink::time_until_reply_is_ready() const {
    return std::max({longest_i2c_reply_delay, round_trip() * 5 / 4, reply_timeout().value_or(0s)}) + i2c_gap;
}

} // namespace mo
