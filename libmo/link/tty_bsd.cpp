// macOS and the BSDs, where a speed_t is the baud rate itself.
#include "libmo/link/tty.hpp"

#include <sys/stat.h>
#include <termios.h>

namespace mo::tty {

bool set_rate(int descriptor, Baud baud) {
    termios settings{};
    return tcgetattr(descriptor, &settings) == 0 &&
           cfsetspeed(&settings, static_cast<speed_t>(baud.value)) == 0 &&
           tcsetattr(descriptor, TCSANOW, &settings) == 0;
}

std::optional<Baud> rate_of(int descriptor) {
    termios settings{};
    if (tcgetattr(descriptor, &settings) != 0 || cfgetospeed(&settings) == 0) {
        return std::nullopt;
    }
    return Baud{static_cast<int>(cfgetospeed(&settings))};
}

bool is_pty(int /*descriptor*/, const std::string& device) {
    return device.starts_with("/dev/ttys") || device.starts_with("/dev/pts/");
}

std::string creation_time(int descriptor) {
    struct stat facts{};
    fstat(descriptor, &facts);
    return std::to_string(facts.st_ctime);
}

// These systems offer no way to ask either.
bool is_exclusive(int /*descriptor*/) {
    return false;
}
bool set_low_latency(int /*descriptor*/, bool /*low*/) {
    return false;
}

} // namespace mo::tty
