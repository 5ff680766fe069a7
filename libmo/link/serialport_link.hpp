// The part of a serial link that is the same on every operating system.
#pragma once

#include "libmo/link/link.hpp"

#include <libserialport.h>

namespace mo {

/// `cannot_open`, for a code of the system's own. Each system's `serial_*.cpp` defines it.
[[noreturn]] void port_refuses(const std::string& port, int code);

/// A real serial port, through libserialport. `open_serial` adds each system's locking.
class SerialportLink : public Link {
public:
    /// `device` is `name` with symbolic links resolved, which libserialport does not do.
    SerialportLink(const std::string& name, const std::string& device, Baud baud);

protected:
    [[nodiscard]] sp_port* port() const { return port_.get(); }
    /// Sets the line up. Call it once the port is locked, so as not to disturb another program's settings.
    void configure();
    /// How many bytes have arrived.
    std::size_t waiting();
    /// Returns when some have, or after `wait` at the latest.
    virtual void await_input(Duration wait) = 0;

    std::size_t send(ByteView bytes, Duration wait) override;
    Bytes receive(std::size_t most, Duration wait) override;
    std::optional<Baud> apply_baud(Baud baud) override;

private:
    /// A count from libserialport, where a negative one means that the port has gone.
    std::size_t checked(int count);

    struct Closer {
        void operator()(sp_port* port) const;
    };
    std::unique_ptr<sp_port, Closer> port_;
};

} // namespace mo
