// This machine's serial ports, and which of them are displays.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace mo {

struct UsbId {
    int vendor = 0;
    int product = 0;
};

struct PortInfo {
    std::string name;
    std::string description;
    std::optional<UsbId> usb;
    std::string usb_serial;

    /// A plain FTDI id says nothing about what is attached, so it does not count.
    [[nodiscard]] bool has_matrix_orbital_id() const;
};

/// This machine's serial ports by name. Nothing is sent to them.
std::vector<PortInfo> list_ports();
/// What is known of one port, which may be named through a symbolic link.
std::optional<PortInfo> describe_port(const std::string& port);

/// The same for every name of one port: a path with its symbolic links resolved, or COM3 for `com3:`.
std::string resolved_name(const std::string& port);
/// Likewise, but for an adapter its USB serial number, which it keeps when it is plugged in again.
std::string stable_name(const std::string& port);

} // namespace mo
