// Reading the thermometers on a display's 1-Wire bus.
#pragma once

#include "libmo/device/display.hpp"
#include "libmo/protocol/thermometers.hpp"

namespace mo::device {

struct Sensor {
    BusAddress address{};
    std::optional<double> celsius; ///< none for a device that is no thermometer, or has a fault
    std::string fault;
};

/// Every device on the bus, by address. What fails a check is tried again before it counts as a fault.
/// A bus that cannot be searched is Failure::refused.
std::vector<Sensor> read_sensors(Display& display);

} // namespace mo::device
