#include "libmo/link/tty.hpp"

// These clash with <termios.h>, which is why they have a file to themselves.
#include <asm/termbits.h>
#include <linux/serial.h>
#include <sys/ioctl.h>

namespace mo::tty {

bool set_rate(int descriptor, Baud rate) {
    termios2 settings{};
    if (ioctl(descriptor, TCGETS2, &settings) != 0) {
        return false;
    }
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | BOTHER;
    settings.c_ispeed = settings.c_ospeed = rate.value;
    return ioctl(descriptor, TCSETS2, &settings) == 0;
}

std::optional<Baud> rate_of(int descriptor) {
    termios2 settings{};
    if (ioctl(descriptor, TCGETS2, &settings) != 0 || settings.c_ospeed == 0) {
        return std::nullopt;
    }
    return Baud{static_cast<int>(settings.c_ospeed)};
}

bool is_pty(const std::string& device) {
    return device.starts_with("/dev/pts/");
}

bool is_exclusive(int descriptor) {
    int exclusive = 0;
    return ioctl(descriptor, TIOCGEXCL, &exclusive) == 0 && exclusive != 0;
}

// For FTDI adapters this takes the latency timer from 16 ms to 1 ms.
bool set_low_latency(int descriptor, bool low) {
    serial_struct serial{};
    if (ioctl(descriptor, TIOCGSERIAL, &serial) != 0 || ((serial.flags & ASYNC_LOW_LATENCY) != 0) == low) {
        return false;
    }
    serial.flags ^= ASYNC_LOW_LATENCY;
    return ioctl(descriptor, TIOCSSERIAL, &serial) == 0;
}

} // namespace mo::tty
