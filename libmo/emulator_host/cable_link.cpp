#include "libmo/emulator_host/cable_link.hpp"

#include <fmt/format.h>

namespace mo::emulator_host {

Adapter CableLink::adapter() const {
    const emulator::AdapterFaults& faults = cable().adapter();
    return {
        name(),
        fmt::format("{} {}", faults.max_baud.value_or(Baud{0}).value, faults.bridge.value_or(Baud{0}).value),
        !faults.max_baud && !faults.bridge};
}

std::size_t CableLink::send(ByteView bytes, Duration /*wait*/) {
    if (cable().unplugged()) {
        went_away();
    }
    cable().send(bytes);
    return bytes.size();
}

Bytes CableLink::receive(std::size_t most, Duration wait) {
    cable().await_arrival(now() + wait);
    if (cable().unplugged()) {
        went_away();
    }
    return cable().receive(most);
}

std::optional<Baud> CableLink::apply_baud(Baud rate) {
    cable().set_host_rate(rate);
    return rate;
}

} // namespace mo::emulator_host
