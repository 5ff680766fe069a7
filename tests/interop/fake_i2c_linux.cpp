// Preloaded into mo, this stands in for the kernel's i2c-dev, with an emulated unit on the bus. It refuses
// every fifth message, as a busy unit would, and keeps only 16 bytes of replies.
//
// MO_FAKE_I2C is an emu: port with a state file. MO_FAKE_I2C_QUIRK may be `smbus` (the adapter can do no
// more), `shared` (it is the bus that is busy, not the unit), or `timeout` (a Z gets through, but is reported
// as failed).
#include "libmo/emulator_host/emulator_link.hpp"

#include <dlfcn.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>

namespace {

using namespace mo;

bool has_quirk(std::string_view quirk) {
    const char* chosen = std::getenv("MO_FAKE_I2C_QUIRK");
    return chosen != nullptr && chosen == quirk;
}

class Bus {
public:
    int transfer(const i2c_msg& message) {
        constexpr std::size_t reply_buffer = 16;
        constexpr int busy_period = 5;
        emulator::Unit& unit = kept_.unit();
        const Instant now = std::chrono::steady_clock::now();
        const bool reads = (message.flags & I2C_M_RD) != 0;
        const bool too_soon = reads && now - last_write_ < 3ms;
        unit.advance_to(unit.state().now + 1ms);
        for (const emulator::SentByte& sent : unit.take_output()) {
            if (sent.port == emulator::Port::i2c && replies_.size() < reply_buffer) {
                replies_.push_back(sent.value);
            }
        }
        if (message.addr * 2 != unit.state().live.i2c_address || ++messages_ % busy_period == 0 ||
            !unit.has_room()) {
            errno = has_quirk("shared") ? EBUSY : EREMOTEIO;
            return -1;
        }
        for (Byte& byte : std::span(message.buf, message.len)) {
            if (!reads) {
                unit.receive(byte);
                last_write_ = now;
            } else if (replies_.empty() || too_soon) {
                byte = 0;
            } else {
                byte = replies_.front();
                replies_.pop_front();
            }
        }
        errno = ETIMEDOUT;
        return has_quirk("timeout") && !reads && message.buf[0] == 'Z' ? -1 : 1;
    }

    int transfer(i2c_smbus_ioctl_data& request) {
        const bool reads = request.read_write == I2C_SMBUS_READ;
        return transfer({chosen_address, static_cast<std::uint16_t>(reads ? I2C_M_RD : 0), 1,
                         reads ? &request.data->byte : &request.command});
    }

    std::uint16_t chosen_address = 0;

    void save() {
        kept_.unit().advance_to(kept_.unit().state().now + 1s);
        kept_.save();
    }

private:
    emulator_host::KeptUnit kept_{emulator_host::parse_emulator_port(std::getenv("MO_FAKE_I2C")).unit};
    std::deque<Byte> replies_;
    Instant last_write_;
    int messages_ = 0;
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
