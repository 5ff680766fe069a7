#include "libmo/base/files.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/link/serialport_link.hpp"
#include "libmo/link/stream_link.hpp"
#include "libmo/link/tty.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>

namespace mo {
namespace {

// minicom and ser2net claim a port with a file that holds their process id.
bool has_uucp_lock(const Path& device) {
    pid_t holder = 0;
    std::ifstream("/var/lock/LCK.." + device.filename().string()) >> holder;
    return holder > 0 && (kill(holder, 0) == 0 || errno == EPERM);
}

void lock(int descriptor, const std::string& name) {
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0) {
        throw port_error(name, std::errc::device_or_resource_busy);
    }
}

Stream open_locked(const std::string& name, const Path& device) {
    Stream stream = stream_from(open(device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!stream.is_open()) {
        throw port_error(name, {errno, std::generic_category()});
    }
    if (isatty(descriptor_of(stream)) == 0) {
        throw port_error(name, std::errc::inappropriate_io_control_operation);
    }
    if (has_uucp_lock(device) || tty::is_exclusive(descriptor_of(stream))) {
        throw port_error(name, std::errc::device_or_resource_busy);
    }
    lock(descriptor_of(stream), name);
    return stream;
}

// libserialport cannot open a pty.
class PtyLink final : public StreamLink {
public:
    PtyLink(const std::string& name, Baud rate, Stream opened)
        : StreamLink(name, Medium::serial, rate, std::move(opened)) {
        make_raw(stream(), rate);
        tcflush(descriptor_of(stream()), TCIFLUSH);
    }

private:
    std::optional<Baud> apply_baud(Baud rate) override {
        return tty::set_rate(descriptor_of(stream()), rate) ? std::optional(rate) : std::nullopt;
    }
};

class LockedSerialLink final : public SerialportLink {
public:
    LockedSerialLink(const std::string& name, const Path& device, Baud rate)
        : SerialportLink(name, device, rate) {
        sp_get_port_handle(port(), &descriptor_);
        lock(descriptor_, name);
        configure();
        // The flock keeps polite programs out; this keeps out the rest.
        ioctl(descriptor_, TIOCEXCL);
        lowered_latency_ = tty::set_low_latency(descriptor_, true);
    }

    ~LockedSerialLink() override {
        if (lowered_latency_) {
            tty::set_low_latency(descriptor_, false);
        }
        ioctl(descriptor_, TIOCNXCL);
    }

private:
    void await_input(Duration wait) override {
        wait_for_input(std::array{static_cast<Handle>(descriptor_)}, wait);
    }

    int descriptor_ = -1;
    bool lowered_latency_ = false;
};

} // namespace

std::unique_ptr<Link> open_serial(const std::string& port, Baud rate) {
    std::error_code error;
    const Path device = std::filesystem::canonical(port, error);
    if (error) {
        throw port_error(port, error);
    }
    // Opening through libserialport changes the line's settings, so first make sure that nobody is using it.
    Stream claim = open_locked(port, device);
    if (tty::is_pty(device)) {
        return std::make_unique<PtyLink>(port, rate, std::move(claim));
    }
    // Later versions of libserialport take the lock themselves, and would find ours in the way.
    flock(descriptor_of(claim), LOCK_UN);
    return std::make_unique<LockedSerialLink>(port, device, rate);
}

} // namespace mo
