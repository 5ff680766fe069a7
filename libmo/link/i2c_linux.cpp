#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/i2c.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>

namespace mo {
namespace {

[[noreturn]] void cannot_open_bus(const std::string& bus, int reason) {
    if (reason == ENOENT) {
        throw PortUnavailable(
            Obstacle::absent, "no such port: " + bus,
            "load the driver with `sudo modprobe i2c-dev`; `ls /dev/i2c-*` then lists the buses");
    }
    if (reason == EACCES || reason == EPERM) {
        throw Error(reason::no_permission, "no permission to use the port: " + bus,
                    "join the group that owns it (sudo usermod -aG i2c $USER) and log in again");
    }
    if (reason == ENOTTY) {
        throw Error(Failure::port, "not a port of that kind: " + bus, "`ls /dev/i2c-*` lists the buses");
    }
    cannot_open(bus, {reason, std::generic_category()});
}

// i2c-gpio gives EIO for a data byte that was not acknowledged. The driver of a hardware controller can give
// it for a byte that arrived. Without sysfs, the first is assumed.
bool eio_means_not_acknowledged(const std::string& bus) {
    const std::string link =
        fmt::format("/sys/class/i2c-dev/{}/device/../driver", Path(resolved_name(bus)).filename().string());
    std::array<char, 512> target{};
    return readlink(link.c_str(), target.data(), target.size() - 1) < 0 ||
           Path(target.data()).filename() == "i2c-gpio";
}

class I2cDevLink final : public I2cLink {
public:
    I2cDevLink(const std::string& bus, I2cAddress address)
        : I2cLink(bus, address), retries_eio_(eio_means_not_acknowledged(bus)),
          bus_(stream_from(open(bus.c_str(), O_RDWR | O_CLOEXEC))),
          address_(static_cast<std::uint16_t>(address.value >> 1)) {
        if (!bus_.is_open() ||
            ioctl(descriptor_of(bus_), I2C_SLAVE, static_cast<unsigned long>(address_)) != 0) {
            if (errno == EBUSY) {
                throw PortUnavailable(Obstacle::held_by_another_program,
                                      "the port is in use: a driver of the kernel holds " + name(),
                                      "check the address; `i2cdetect` shows UU where a driver is bound");
            }
            cannot_open_bus(bus, errno);
        }
        // One byte of the bus's file is locked for each address, so that displays on one bus can be used at
        // once.
        flock range{.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = address_, .l_len = 1};
        if (fcntl(descriptor_of(bus_), F_OFD_SETLK, &range) != 0) {
            if (errno == EAGAIN || errno == EACCES) {
                held_by_mo(name());
            }
            cannot_open(name(), {errno, std::generic_category()});
        }
        unsigned long abilities = 0;
        smbus_only_ =
            ioctl(descriptor_of(bus_), I2C_FUNCS, &abilities) == 0 && (abilities & I2C_FUNC_I2C) == 0;
    }

private:
    Delivery transact(Direction direction, Byte& byte) override {
        if ((smbus_only_ ? by_smbus(direction, byte) : by_i2c(direction, byte)) >= 0) {
            return Delivery::done;
        }
        switch (errno) {
        case ENXIO: // Drivers differ in their code for a missing acknowledgement.
        case EREMOTEIO:
        case EAGAIN: // Another master has the bus.
        case EBUSY: return Delivery::not_taken;
        case EIO: return retries_eio_ ? Delivery::not_taken : Delivery::unknown;
        case EOPNOTSUPP:
            if (std::exchange(smbus_only_, true)) {
                throw Error(Failure::port, "the adapter cannot send single bytes: " + name(),
                            "use another bus");
            }
            return Delivery::not_taken;
        case ENODEV:
        case ESHUTDOWN: went_away();
        default: return Delivery::unknown;
        }
    }

    int by_i2c(Direction direction, Byte& byte) {
        i2c_msg message{address_, static_cast<std::uint16_t>(direction == Direction::read ? I2C_M_RD : 0), 1,
                        &byte};
        i2c_rdwr_ioctl_data messages{&message, 1};
        return ioctl(descriptor_of(bus_), I2C_RDWR, &messages);
    }

    // SMBus's Send Byte and Receive Byte are one-byte I2C messages on the wire.
    int by_smbus(Direction direction, Byte& byte) {
        i2c_smbus_data data{};
        i2c_smbus_ioctl_data request{
            static_cast<Byte>(direction == Direction::read ? I2C_SMBUS_READ : I2C_SMBUS_WRITE), byte,
            I2C_SMBUS_BYTE, &data};
        const int result = ioctl(descriptor_of(bus_), I2C_SMBUS, &request);
        byte = data.byte;
        return result;
    }

    bool retries_eio_;
    Stream bus_;
    std::uint16_t address_;
    bool smbus_only_ = false;
};

} // namespace

std::unique_ptr<Link> open_i2c(const std::string& bus, I2cAddress address) {
    return std::make_unique<I2cDevLink>(bus, address);
}

} // namespace mo
