// Lets other programs open an emulated display as they would a real one.
#pragma once

#include "libmo/emulator/cable.hpp"
#include "libmo/link/pty.hpp"
#include "libmo/link/socket.hpp"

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

} // namespace mo::emulator_host
