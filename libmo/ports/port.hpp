// A port's name, parsed once by a table of schemes. A new kind of link is a row of that table.
#pragma once

#include "libmo/base/files.hpp"
#include "libmo/base/system.hpp"
#include "libmo/device/probe/identify.hpp"
#include "libmo/emulator/unit.hpp"
#include "libmo/link/trace.hpp"

namespace mo::ports {

struct ConnectOptions {
    std::string port; ///< empty for the only USB display
    device::Hints hints;
    Trace::Sink trace;
    /// For a port that is busy or absent. By default, only another mo is waited for.
    std::optional<Duration> wait;
    std::optional<Duration> reply_timeout;
};

/// How long another mo is waited for: enough for the commands of a parallel make, or of cron, to take turns.
inline constexpr Duration usual_port_wait = std::chrono::seconds(5);

struct OpenPort {
    OpenFile lock; ///< shows other runs of mo who has the port
    std::unique_ptr<Link> link;
    const emulator::Unit* emulated = nullptr; ///< the display itself, if it is in this process
};

enum class PortKind {
    device, ///< a serial device file, which can be plugged in and out
    bus,
    server,
    emulator,
};

class Port {
public:
    explicit Port(std::string name);

    [[nodiscard]] PortKind kind() const;
    [[nodiscard]] const LinkTraits& traits() const;
    /// The file that using the port changes, if it has one: its device, or an emulated display's state.
    [[nodiscard]] std::optional<Path> file() const;
    /// One attempt. A port that is busy or absent throws PortUnavailable.
    [[nodiscard]] OpenPort open(const ConnectOptions& options, Observer& observer) const;

private:
    std::string name_;
    std::size_t scheme_ = 0; ///< its row of the table
};

} // namespace mo::ports
