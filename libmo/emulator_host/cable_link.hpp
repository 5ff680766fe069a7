// Lets code that expects a port talk to an emulated display in the same process.
#pragma once

#include "libmo/emulator/cable.hpp"
#include "libmo/link/link.hpp"

namespace mo::emulator_host {

/// The host's end of an emulated cable. Its time is the cable's, so no wait takes any.
class CableLink : public Link {
public:
    CableLink(std::string name, Baud rate) : Link(std::move(name), serial_line, rate) {}

    [[nodiscard]] virtual emulator::Cable& cable() const = 0;
    [[nodiscard]] Instant now() const override { return cable().now(); }
    /// With a fault that limits the baud rate, it stands for an adapter of which nothing is known.
    [[nodiscard]] Adapter adapter() const override;

private:
    std::size_t send(ByteView bytes, Duration wait) override;
    Bytes receive(std::size_t most, Duration wait) override;
    std::optional<Baud> apply_baud(Baud rate) override;
    void sleep(Duration time) override { cable().advance_to(now() + time); }
};

} // namespace mo::emulator_host
