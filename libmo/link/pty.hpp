// Pseudo-terminals, and putting any terminal in order for binary data.
#pragma once

#include "libmo/link/stream.hpp"

namespace mo {

/// A pseudo-terminal, seen from the side that plays the device.
class Pty {
public:
    /// Fails with Failure::unsupported on a system that has none.
    explicit Pty(Baud baud);

    /// What a host opens as its serial port.
    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const Stream& stream() const { return device_side_; }
    /// The baud rate that the host has set on its side.
    [[nodiscard]] std::optional<Baud> host_rate() const;

private:
    Stream device_side_;
    Stream host_side_; ///< kept open, or the pty would hang up between hosts
    std::string path_;
};

/// Makes a terminal pass every byte unchanged.
void make_raw(const Stream& terminal, Baud baud);
/// Undoes what another program may have left on. With it, a cable without CTS would carry nothing.
void stop_flow_control(int descriptor);

} // namespace mo
