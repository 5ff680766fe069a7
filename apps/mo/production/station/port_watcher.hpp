// Watches one port under `--watch`, for a display to be connected or removed.
//
// A USB display's port disappears with it. An RS-232 or TTL adapter, or a device server, stays, so there the
// display is polled. The port is closed briefly each second, so that another mo can use it.
#pragma once

#include "apps/mo/production/station/port_limit.hpp"
#include "apps/mo/production/station/station.hpp"

namespace mo::production {

class PortWatcher {
public:
    /// Every wait ends soon after `is_running` returns false.
    PortWatcher(ports::ConnectOptions connect_options, const device::AccessSettings& access,
                PortLimit& port_limit, Observer& observer, std::function<bool()> is_running);

    /// Whether the port has a Matrix Orbital USB id, so that it exists only while its display is connected.
    [[nodiscard]] bool is_usb_display() const { return is_usb_display_; }
    /// Whether the port has disappeared, or another has taken its name.
    [[nodiscard]] bool has_lost_port();

    /// Empty if the port is lost or the run ends first.
    std::optional<device::Presence> await_display();
    /// With no Presence to poll for, waits until the port is lost.
    void await_removal(const std::optional<device::Presence>& presence);

private:
    void poll_until(std::optional<Baud> baud, const std::function<bool(Link&)>& poll);
    [[nodiscard]] std::optional<std::string> port_identity() const;

    ports::ConnectOptions connect_options_;
    const device::AccessSettings& access_;
    PortLimit& port_limit_;
    Observer& observer_;
    std::function<bool()> is_running_;
    bool is_usb_display_;
    std::optional<std::string> first_identity_;
    WaitNotice first_wait_;
    bool is_lost_ = false;
    std::string last_warning_;
};

} // namespace mo::production
