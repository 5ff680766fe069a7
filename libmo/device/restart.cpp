#include "libmo/device/restart.hpp"

namespace mo {

void restart(Display& display) {
    const Call call = display.commands().call(Op::reset);
    // A saved lock comes back with the restart, and could then keep the rate from being restored.
    display.end_boost();
    if (display.link().medium() == Medium::i2c) {
        transfer::send_command(display.link(), call);
        display.link().pause(watchdog_time);
    } else {
        display.ask(call);
    }
}

Aftercare settle_filesystem(Display& display) {
    if (!display.traits().lists_files()) {
        return Aftercare::none;
    }
    if (!display.commands().has(Op::reset) || display.link().medium() == Medium::i2c) {
        return Aftercare::power_cycle;
    }
    restart(display);
    return Aftercare::none;
}

} // namespace mo
