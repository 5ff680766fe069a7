#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/tty.hpp"

#include <fcntl.h>
#include <termios.h>

#include <cerrno>

namespace mo {

Pty::Pty(Baud baud) : device_side_(stream_from(posix_openpt(O_RDWR | O_NOCTTY))) {
    const int device = descriptor_of(device_side_);
    if (device < 0 || grantpt(device) != 0 || unlockpt(device) != 0) {
        throw Error(Failure::port, "cannot make a pty: " + system_message(errno), advice::serve_tcp());
    }
    fcntl(device, F_SETFL, O_NONBLOCK);
    path_ = ptsname(device);
    host_side_ = stream_from(open(path_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
    make_raw(host_side_, baud);
}

std::optional<Baud> Pty::host_rate() const {
    return tty::rate_of(descriptor_of(host_side_));
}

void make_raw(const Stream& terminal, Baud baud) {
    termios settings{};
    tcgetattr(descriptor_of(terminal), &settings);
    cfmakeraw(&settings);
    settings.c_iflag &= ~IXOFF;
    settings.c_cflag &= ~CSTOPB;
    settings.c_cflag |= CLOCAL | CREAD;
    tcsetattr(descriptor_of(terminal), TCSANOW, &settings);
    tty::set_rate(descriptor_of(terminal), baud);
}

void stop_flow_control(int descriptor) {
    constexpr tcflag_t by_bytes = IXON | IXOFF | IXANY;
    if (termios settings{}; tcgetattr(descriptor, &settings) == 0) {
        settings.c_cflag &= ~static_cast<tcflag_t>(CRTSCTS);
        settings.c_iflag &= ~by_bytes;
        tcsetattr(descriptor, TCSANOW, &settings);
    }
    tcflow(descriptor, TCOON);
}

} // namespace mo
