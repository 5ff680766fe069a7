#include "libmo/link/tty.hpp"

// These clash with <termios.h>, which is why they have a file to themselves.
#include <asm/termbits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <algorithm>

namespace mo::tty {
namespace {

struct NamedRate {
    int value;
    tcflag_t code;
};
constexpr NamedRate named_bauds[] = {{300, B300},     {600, B600},       {1200, B1200},    {2400, B2400},
                                     {4800, B4800},   {9600, B9600},     {19200, B19200},  {38400, B38400},
                                     {57600, B57600}, {115200, B115200}, {230400, B230400}};

// Programs that use plain termios, stty among them, can read a baud rate only if it is set by its name.
tcflag_t code_for(Baud baud) {
    const auto* named = std::ranges::find(named_bauds, baud.value, &NamedRate::value);
    return named == std::end(named_bauds) ? BOTHER : named->code;
}

// Where Linux is only imitated, as by qemu-user, there may be no termios2, and so only the named baud rates.
bool set_named_baud(int descriptor, Baud baud) {
    termios settings{};
    if (code_for(baud) == BOTHER || ioctl(descriptor, TCGETS, &settings) != 0) {
        return false;
    }
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | code_for(baud);
    return ioctl(descriptor, TCSETS, &settings) == 0;
}

std::optional<Baud> named_baud_of(int descriptor) {
    termios settings{};
    const bool is_known = ioctl(descriptor, TCGETS, &settings) == 0;
    const auto* named = std::ranges::find(named_bauds, settings.c_cflag & CBAUD, &NamedRate::code);
    return is_known && named != std::end(named_bauds) ? std::optional(Baud{named->value}) : std::nullopt;
}

} // namespace

bool set_rate(int descriptor, Baud baud) {
    termios2 settings{};
    if (ioctl(descriptor, TCGETS2, &settings) != 0) {
        return set_named_baud(descriptor, baud);
    }
    settings.c_cflag = (settings.c_cflag & ~(CBAUD | CIBAUD)) | code_for(baud);
    settings.c_ispeed = settings.c_ospeed = baud.value;
    return ioctl(descriptor, TCSETS2, &settings) == 0;
}

std::optional<Baud> rate_of(int descriptor) {
    termios2 settings{};
    if (ioctl(descriptor, TCGETS2, &settings) != 0) {
        return named_baud_of(descriptor);
    }
    return settings.c_ospeed == 0 ? std::nullopt : std::optional(Baud{static_cast<int>(settings.c_ospeed)});
}

// By its number, since a container may have it under any name.
bool is_pty(int descriptor, const std::string& /*device*/) {
    struct stat facts{};
    return fstat(descriptor, &facts) == 0 && major(facts.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(facts.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

std::string creation_time(int descriptor) {
    struct stat facts{};
    fstat(descriptor, &facts);
    return std::to_string(facts.st_ctim.tv_sec) + '.' + std::to_string(facts.st_ctim.tv_nsec);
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
