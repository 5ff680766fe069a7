// Lets other programs open an emulated display as they would a real one.
#pragma once

#include "libmo/emulator/cable.hpp"
#include "libmo/emulator/unit.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/socket.hpp"
#include "libmo/link/trace.hpp"

namespace mo::emulator_host {

/// Puts an emulated display on a pty and, if asked, on a TCP port, and runs it by the real clock.
/// A TCP client, while there is one, takes the display's replies instead of the pty.
class Server {
public:
    /// A system without ptys needs `listen`.
    Server(emulator::Unit& unit, emulator::CableOptions cable, const std::optional<Endpoint>& listen);

    /// What to give `mo -p`: the pty first.
    [[nodiscard]] Names ports() const;
    /// Waits up to `longest` for work, or for input on one of `also`, and does what is due.
    /// Says whether any byte came from the host.
    bool serve(Duration longest, std::span<const Handle> also = {});
    /// Lets the display work through what it has been sent, without waiting for the real clock.
    void finish();
    [[nodiscard]] bool unplugged() const { return cable_.unplugged(); }

private:
    [[nodiscard]] Instant unit_time() const;
    bool take_input();
    void deliver_output();

    emulator::Cable cable_;
    Duration clock_offset_;
    std::optional<Pty> pty_;
    std::optional<Listener> listener_;
    Stream client_;
    Bytes undelivered_;
    Instant last_delivery_;
};

/// Writes an emulated display's log as a trace that `mo decode` reads.
class DisplayTrace {
public:
    /// The display must outlive it.
    DisplayTrace(emulator::Unit& unit, Trace::Sink sink) : unit_(unit), trace_(std::move(sink)) {
        unit.open_logbook();
    }

    /// Writes what has happened. Bytes that more may yet join wait until the host has paused.
    void catch_up();
    void finish() { write_until(Instant::max()); }
    /// For what is done to the display, rather than sent to it.
    void remark(const std::string& text);

private:
    void write_until(Instant quiet_since);

    emulator::Unit& unit_;
    Trace trace_;
};

} // namespace mo::emulator_host
