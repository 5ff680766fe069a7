// Preloaded into mo, this stands in for the kernel's i2c-dev, with an EmulatedBus behind it.
//
// MO_FAKE_I2C is an emu: port with a state file. MO_FAKE_I2C_QUIRK has any of these, with commas between
// them:
//
//   late=MS       replies are ready so long after their question
//   gaps          bytes are lost without the manual's gaps
//   smbus         the adapter can do no more than SMBus
//   shared        it is the bus that is busy, not the display
//   eio           a byte that is not acknowledged gives EIO, as with i2c-gpio
//   timeout       a Z gets through, but is reported as a timeout
//   controller    a Z gets through, but gives EIO, and sysfs names a hardware controller's driver
#include "libmo/emulator_host/emulator_link.hpp"
#include "tests/support/i2c_bus.hpp"

#include <dlfcn.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/types.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>

namespace {

using namespace mo;

/// What follows that quirk's name, if it is given.
std::optional<std::string_view> quirk(std::string_view name) {
    const char* chosen = std::getenv("MO_FAKE_I2C_QUIRK");
    for (const std::string_view each : split(chosen != nullptr ? chosen : "", ',')) {
        if (each.starts_with(name)) {
            return each.substr(name.size());
        }
    }
    return std::nullopt;
}

bool has_quirk(std::string_view name) {
    return quirk(name).has_value();
}

test::BusFaults chosen_faults() {
    const bool gaps = has_quirk("gaps");
    return {.reply_delay = parse_number(quirk("late=").value_or("1")).value_or(0) * 1ms,
            .byte_gap = gaps ? 625us : 0us,
            .transaction_gap = gaps ? 375us : 0us};
}

class Bus {
public:
    int transfer(const i2c_msg& message) {
        const bool reads = (message.flags & I2C_M_RD) != 0;
        const Instant now = std::chrono::steady_clock::now() + clock_offset_;
        if (!bus_.transact(now, message.addr * 2, reads, {message.buf, message.len})) {
            errno = has_quirk("shared") ? EBUSY : has_quirk("eio") ? EIO : EREMOTEIO;
            return -1;
        }
        errno = has_quirk("timeout") ? ETIMEDOUT : EIO;
        return (has_quirk("timeout") || has_quirk("controller")) && !reads && message.buf[0] == 'Z' ? -1 : 1;
    }

    int transfer(i2c_smbus_ioctl_data& request) {
        const bool reads = request.read_write == I2C_SMBUS_READ;
        return transfer({chosen_address, static_cast<std::uint16_t>(reads ? I2C_M_RD : 0), 1,
                         reads ? &request.data->byte : &request.command});
    }

    std::uint16_t chosen_address = 0;

    void save() {
        stored_.unit().advance_to(stored_.unit().state().now + 1s);
        stored_.save();
    }

private:
    emulator_host::StoredDisplay stored_{emulator_host::parse_emulator_port(std::getenv("MO_FAKE_I2C")).unit};
    test::EmulatedBus bus_{stored_.unit(), chosen_faults()};
    // A display that was just switched on has started by now.
    Duration clock_offset_ = stored_.unit().state().now + 1s - std::chrono::steady_clock::now();
};

Bus& bus() {
    static Bus the_bus;
    [[maybe_unused]] static const int registered = std::atexit([] { the_bus.save(); });
    return the_bus;
}

} // namespace

extern "C" int ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void* argument = va_arg(arguments, void*);
    va_end(arguments);
    if (request == I2C_SLAVE) {
        bus().chosen_address = static_cast<std::uint16_t>(reinterpret_cast<std::uintptr_t>(argument));
        return 0;
    }
    if (request == I2C_FUNCS) {
        *static_cast<unsigned long*>(argument) =
            I2C_FUNC_SMBUS_BYTE | (has_quirk("smbus") ? 0 : I2C_FUNC_I2C);
        return 0;
    }
    if (request == I2C_SMBUS) {
        return bus().transfer(*static_cast<i2c_smbus_ioctl_data*>(argument));
    }
    if (request == I2C_RDWR && !has_quirk("smbus")) {
        return bus().transfer(static_cast<i2c_rdwr_ioctl_data*>(argument)->msgs[0]);
    }
    return reinterpret_cast<int (*)(int, unsigned long, ...)>(dlsym(RTLD_NEXT, "ioctl"))(descriptor, request,
                                                                                         argument);
}

extern "C" ssize_t readlink(const char* path, char* target, size_t size) noexcept {
    if (std::string_view(path).starts_with("/sys/class/i2c-dev/") &&
        (has_quirk("controller") || has_quirk("eio"))) {
        const std::string_view driver =
            has_quirk("eio") ? "../../drivers/i2c-gpio" : "../../drivers/i2c-bcm2835";
        return static_cast<ssize_t>(driver.copy(target, size));
    }
    return reinterpret_cast<ssize_t (*)(const char*, char*, size_t)>(dlsym(RTLD_NEXT, "readlink"))(
        path, target, size);
}
