#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/port_error.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <cerrno>

namespace mo {
namespace {

// A unit needs this long to have its reply ready.
constexpr Duration reply_delay = 3ms;
constexpr Duration retry_delay = 1ms;
// At 100 kHz, with the address before every byte, the bus is about as fast as this line.
constexpr Baud bus_pace{50000};

class I2cLink final : public Link {
public:
    I2cLink(const std::string& bus, I2cAddress address)
        : Link(fmt::format("i2c:{}@0x{:02X}", bus, address.value), Medium::i2c, bus_pace),
          bus_(stream_from(open(bus.c_str(), O_RDWR | O_CLOEXEC))),
          address_(static_cast<std::uint16_t>(address.value >> 1)) {
        // Claiming the address fails if a kernel driver owns it, or if this is no I2C bus.
        if (!bus_.is_open() ||
            ioctl(descriptor_of(bus_), I2C_SLAVE, static_cast<unsigned long>(address_)) != 0) {
            throw port_error(bus, {errno, std::generic_category()});
        }
        // One byte of the bus's file is locked for each address, so that units on one bus can be used at
        // once.
        flock range{.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address_, .l_len = 1};
        if (fcntl(descriptor_of(bus_), F_OFD_SETLK, &range) != 0) {
            throw port_error(name(), std::errc::device_or_resource_busy);
        }
    }

private:
    // Linux does not say how much of a refused message was taken, so only one-byte messages can be retried
    // safely.
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        Byte byte = bytes[0];
        return exchange(0, {&byte, 1}) ? 1 : 0;
    }

    Bytes receive(std::size_t most, Duration /*wait*/) override {
        sleep(reply_delay);
        Bytes bytes(std::min(most, i2c_reply_buffer));
        return exchange(I2C_M_RD, bytes) ? bytes : Bytes{};
    }

    /// False if the unit is busy and does not acknowledge.
    bool exchange(std::uint16_t flags, std::span<Byte> bytes) {
        i2c_msg message{address_, flags, static_cast<std::uint16_t>(bytes.size()), bytes.data()};
        i2c_rdwr_ioctl_data messages{&message, 1};
        if (ioctl(descriptor_of(bus_), I2C_RDWR, &messages) >= 0) {
            return true;
        }
        // Bus drivers disagree on the code for a missing acknowledgement.
        if (errno != ENXIO && errno != EREMOTEIO && errno != EIO && errno != EAGAIN && errno != ETIMEDOUT &&
            errno != EINTR) {
            went_away();
        }
        sleep(retry_delay);
        return false;
    }

    Stream bus_;
    std::uint16_t address_;
};

} // namespace

std::unique_ptr<Link> open_i2c(const std::string& bus, I2cAddress address) {
    return std::make_unique<I2cLink>(bus, address);
}

} // namespace mo
