#include "libmo/emulator_host/cable_link.hpp"

namespace mo::emulator_host {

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
