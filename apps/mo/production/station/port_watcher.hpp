// Watches one port under `--watch`: for a unit to arrive, and for the last one to leave.
//
// A unit with USB takes its port with it. An RS-232 or TTL adapter, or a device server, stays, so there the
// unit is asked again and again. The port is let go for a moment each second, so that another mo can use it.
#pragma once

#include "apps/mo/production/station/port_limit.hpp"
#include "apps/mo/production/station/station.hpp"

namespace mo {

class PortWatcher {
public:
    /// Every wait ends soon after `goes_on` turns false.
    PortWatcher(ConnectOptions connect_options, const Access& access, PortLimit& port_limit,
                Observer& observer, std::function<bool()> goes_on);

    /// Whether the port is a unit's own, so that its being there is enough.
    [[nodiscard]] bool is_a_units_port() const { return is_a_units_port_; }
    /// Whether the port has gone, or is another under the same name.
    [[nodiscard]] bool has_lost_port();

    /// Nothing if the port is lost or the run ends first.
    std::optional<Presence> await_unit();
    /// Without a presence, only the loss of the port can show it.
    void await_departure(const std::optional<Presence>& unit);

private:
    /// Calls `look` until it gives true.
    void keep_looking(std::optional<Baud> baud, const std::function<bool(Link&)>& look);
    [[nodiscard]] std::optional<std::string> port_mark() const;

    ConnectOptions connect_options_;
    const Access& access_;
    PortLimit& port_limit_;
    Observer& observer_;
    std::function<bool()> goes_on_;
    bool is_a_units_port_;
    std::optional<std::string> first_mark_;
    WaitNotice first_wait_;
    bool is_lost_ = false;
    std::string last_warning_;
};

} // namespace mo
