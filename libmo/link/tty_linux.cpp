#include "libmo/link/tty.hpp"

// These clash with <termios.h>, which is why they have a file to themselves.
#include <asm/termbits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <utility>

namespace mo::tty {
namespace {

// Programs that use plain termios, stty among them, can read a rate only if it is set by its name.
tcflag_t code_for(Baud rate) {
    constexpr std::pair<int, tcflag_t> named[] = {
        {300, B300},     {600, B600},     {1200, B1200},   {2400, B2400},     {4800, B4800},    {9600, B9600},
        {19200, B19200}, {38400, B38400}, {57600, B57600}, {115200, B115200}, {230400, B230400}};
    for (const auto& [value, code] : named) {
        if (value == rate.value) {
            return code;
        }
    }
    return BOTHER;
}

} // namespace

bool set_rate(int descriptor, Baud rate) {
    termios2 settings{};
    if (ioctl(descriptor, TCGETS2, &settings) != 0) {
        return false;
    }
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | code_for(rate);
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

// By its number, since a container may have it under any name.
bool is_pty(int descriptor, const std::string& /*device*/) {
    struct stat facts{};
    return fstat(descriptor, &facts) == 0 && major(facts.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(facts.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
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
