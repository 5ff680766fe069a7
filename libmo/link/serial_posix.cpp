#include "libmo/base/files.hpp"
#include "libmo/base/system.hpp"
#include "libmo/link/descriptor_posix.hpp"
#include "libmo/link/port_error.hpp"
#include "libmo/link/ports.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/serial.hpp"
#include "libmo/link/serialport_link.hpp"
#include "libmo/link/stream_link.hpp"
#include "libmo/link/tty.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <glob.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <set>
#include <thread>

namespace mo {
namespace {

/// The port's lock files. `MO_LOCK_DIR` names another folder for them.
class UucpLock {
public:
    /// `device` is `port` with its links resolved.
    UucpLock(const Path& port, const Path& device);
    /// Removes those that `take` wrote.
    ~UucpLock();
    UucpLock(const UucpLock&) = delete;
    UucpLock& operator=(const UucpLock&) = delete;

    [[nodiscard]] bool is_held_by_mo() const;
    [[nodiscard]] bool is_held_by_another_program() const;
    /// Writes those that it may; many systems let only root.
    void take();

private:
    std::vector<Path> files_;
    std::vector<Path> written_;
};

namespace fs = std::filesystem;
namespace {

enum class Holder { nobody, mo, another_program };

std::string program_of(const std::string& process) {
    std::string name;
    std::getline(std::ifstream("/proc/" + process + "/comm"), name);
    return name;
}

Holder holder_of(const Path& file) {
    pid_t process = 0;
    // Anyone can put anything in that folder, and a FIFO would never give its first byte.
    if (std::error_code absent; fs::is_regular_file(file, absent)) {
        std::ifstream(file) >> process;
    }
    if (process <= 0 || (kill(process, 0) != 0 && errno != EPERM)) {
        return Holder::nobody;
    }
    const std::string program = program_of(std::to_string(process));
    return process == getpid() || (!program.empty() && program == program_of("self"))
               ? Holder::mo
               : Holder::another_program;
}

std::set<Path> names_of_device(const Path& port, const Path& device) {
    std::set<Path> names{port, device};
    std::error_code absent;
    for (const char* folder : {"/dev", "/dev/serial/by-id", "/dev/serial/by-path"}) {
        for (const auto& entry : fs::directory_iterator(folder, absent)) {
            if (entry.is_symlink(absent) && !entry.path().filename().string().starts_with("std") &&
                fs::canonical(entry.path(), absent) == device) {
                names.insert(entry.path());
            }
        }
    }
    return names;
}

} // namespace

UucpLock::UucpLock(const Path& port, const Path& device) {
    const char* chosen = std::getenv("MO_LOCK_DIR");
    const Path folder = chosen != nullptr && *chosen != '\0' ? chosen : "/var/lock";
    std::set<std::string> endings;
    for (const Path& name : names_of_device(port, device)) {
        endings.insert(name.filename().string());
        // Some programs keep the folders under /dev in it.
        if (std::string whole = name.string(); whole.starts_with("/dev/")) {
            std::ranges::replace(whole, '/', '_');
            endings.insert(whole.substr(std::string_view("/dev/").size()));
        }
    }
    for (const std::string& ending : endings) {
        files_.push_back(folder / ("LCK.." + ending));
    }
}

UucpLock::~UucpLock() {
    for (const Path& file : written_) {
        unlink(file.c_str());
    }
}

bool UucpLock::is_held_by_mo() const {
    return std::ranges::count(files_, Holder::mo, holder_of) > 0;
}

bool UucpLock::is_held_by_another_program() const {
    return std::ranges::count(files_, Holder::another_program, holder_of) > 0;
}

void UucpLock::take() {
    for (const Path& file : files_) {
        if (holder_of(file) == Holder::nobody) {
            unlink(file.c_str());
        }
        const Stream made = stream_from(open(file.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644));
        if (made.is_open()) {
            written_.push_back(file);
            fchmod(descriptor_of(made), 0644);
            static_cast<void>(made.write(to_bytes(fmt::format("{:10}\n", getpid()))));
        }
    }
}

[[noreturn]] void is_busy(const std::string& name, const UucpLock& uucp) {
    if (uucp.is_held_by_mo()) {
        held_by_mo(name);
    }
    cannot_open(name, std::errc::device_or_resource_busy);
}

void lock_port(int descriptor, const std::string& name, const UucpLock& uucp) {
    if (flock(descriptor, LOCK_EX | LOCK_NB) == 0) {
        return;
    }
    if (errno == EWOULDBLOCK) {
        is_busy(name, uucp);
    }
    throw Error(Failure::port, "cannot lock " + name + ": " + system_message(errno),
                "use the port's own node under /dev");
}

Stream open_locked(const std::string& name, const Path& device, const UucpLock& uucp) {
    // Before it is opened, since that alone can move its modem lines.
    if (uucp.is_held_by_another_program()) {
        cannot_open(name, std::errc::device_or_resource_busy);
    }
    Stream stream = stream_from(open(device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!stream.is_open() && errno != EBUSY) {
        port_refuses(name, errno);
    }
    if (!stream.is_open() || tty::is_exclusive(descriptor_of(stream))) {
        is_busy(name, uucp);
    }
    if (isatty(descriptor_of(stream)) == 0) {
        cannot_open(name, std::errc::inappropriate_io_control_operation);
    }
    lock_port(descriptor_of(stream), name, uucp);
    return stream;
}

/// Gives a terminal exclusive access and low latency, for as long as this lives.
class Tenancy {
public:
    Tenancy(int descriptor, const Path& device, std::unique_ptr<UucpLock> uucp)
        : descriptor_(descriptor), uucp_(std::move(uucp)),
          lowered_latency_(tty::set_low_latency(descriptor, true)) {
        uucp_->take();
        stop_flow_control(descriptor);
        // The locks are advisory; this also keeps out programs that ignore them. On a pty it would outlive a
        // kill.
        if (!tty::is_pty(descriptor, device)) {
            ioctl(descriptor, TIOCEXCL);
        }
    }

    ~Tenancy() {
        if (lowered_latency_) {
            tty::set_low_latency(descriptor_, false);
        }
        ioctl(descriptor_, TIOCNXCL);
    }

    Tenancy(const Tenancy&) = delete;
    Tenancy& operator=(const Tenancy&) = delete;

    /// Bytes that are stuck would hold up the close for half a minute, or reach the display long after.
    void drop_what_is_unsent_after(Duration time) const {
        constexpr Duration allowance = 200ms;
        const Instant end = std::chrono::steady_clock::now() + std::max(time, Duration{}) + allowance;
        for (int queued = 0; ioctl(descriptor_, TIOCOUTQ, &queued) == 0 && queued > 0;) {
            if (std::chrono::steady_clock::now() >= end) {
                tcflush(descriptor_, TCOFLUSH);
                return;
            }
            std::this_thread::sleep_for(1ms);
        }
    }

private:
    int descriptor_;
    std::unique_ptr<UucpLock> uucp_;
    bool lowered_latency_;
};

// For what libserialport cannot open: a pty, or a node under a name that sysfs does not list.
class TerminalLink final : public StreamLink {
public:
    TerminalLink(const std::string& name, const Path& device, Baud baud, Stream opened,
                 std::unique_ptr<UucpLock> uucp)
        : StreamLink(name, serial_line, baud, std::move(opened)),
          tenancy_(descriptor_of(stream()), device, std::move(uucp)) {
        make_raw(stream(), baud);
        set_baud(baud);
        tcflush(descriptor_of(stream()), TCIFLUSH);
    }

    ~TerminalLink() override { tenancy_.drop_what_is_unsent_after(time_to_drain()); }

    [[nodiscard]] Adapter adapter() const override {
        return {resolved_name(name()), tty::creation_time(descriptor_of(stream()))};
    }

private:
    std::optional<Baud> apply_baud(Baud baud) override {
        const int descriptor = descriptor_of(stream());
        return tty::set_rate(descriptor, baud) ? tty::rate_of(descriptor) : std::nullopt;
    }

    Tenancy tenancy_;
};

class LockedSerialLink final : public SerialportLink {
public:
    LockedSerialLink(const std::string& name, const Path& device, Baud baud, std::unique_ptr<UucpLock> uucp)
        : SerialportLink(name, device, baud) {
        sp_get_port_handle(port(), &descriptor_);
        lock_port(descriptor_, name, *uucp);
        configure();
        tenancy_ = std::make_unique<Tenancy>(descriptor_, device, std::move(uucp));
    }

    ~LockedSerialLink() override { tenancy_->drop_what_is_unsent_after(time_to_drain()); }

private:
    void await_input(Duration wait) override {
        wait_for_input(std::array{static_cast<Handle>(descriptor_)}, wait);
    }

    int descriptor_ = -1;
    std::unique_ptr<Tenancy> tenancy_;
};

} // namespace

void port_refuses(const std::string& port, int code) {
    cannot_open(port, {code, std::generic_category()});
}

std::string resolved_name(const std::string& port) {
    std::error_code not_a_file;
    const Path device = std::filesystem::canonical(port, not_a_file);
    return not_a_file ? port : device.string();
}

Names serial_ports_matching(const std::string& pattern) {
    std::error_code absent;
    if (std::filesystem::exists(pattern, absent)) {
        return {pattern};
    }
    Names ports;
    glob_t found{};
    if (glob(pattern.c_str(), 0, nullptr, &found) == 0) {
        for (const char* path : std::span(found.gl_pathv, found.gl_pathc)) {
            if (std::filesystem::is_character_file(path, absent)) {
                ports.emplace_back(path);
            }
        }
    }
    globfree(&found);
    return ports;
}

std::unique_ptr<Link> open_serial(const std::string& port, Baud baud) {
    std::error_code error;
    const Path device = std::filesystem::canonical(port, error);
    if (error) {
        cannot_open(port, error);
    }
    auto uucp = std::make_unique<UucpLock>(port, device);
    // Opening through libserialport changes the line's settings, so first make sure that nobody is using it.
    Stream claim = open_locked(port, device, *uucp);
    if (tty::is_pty(descriptor_of(claim), device) || !describe_port(device)) {
        return std::make_unique<TerminalLink>(port, device, baud, std::move(claim), std::move(uucp));
    }
    // Later versions of libserialport take the lock themselves, and would find ours in the way.
    flock(descriptor_of(claim), LOCK_UN);
    return std::make_unique<LockedSerialLink>(port, device, baud, std::move(uucp));
}

} // namespace mo
