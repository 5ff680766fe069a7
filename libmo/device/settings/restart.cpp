#include "libmo/device/settings/restart.hpp"

namespace mo {

void restart(Writer& writer) {
    Display& display = writer.display();
    const Call call = display.commands().call(Op::reset);
    if (display.link().traits().reaches == Interface::i2c || !display.answers()) {
        // By I2C no answer would come, since the display forgets where to send its replies.
        transfer::send_command(display.link(), call);
        display.link().pause(watchdog_time);
    } else {
        writer.ask(call);
    }
}

PowerCycle restart_after_erase(Writer& writer) {
    const Display& display = writer.display();
    if (!display.traits().lists_files()) {
        return PowerCycle::not_needed;
    }
    if (!display.commands().has(Op::reset) || display.link().traits().reaches == Interface::i2c) {
        return PowerCycle::needed;
    }
    restart(writer);
    return PowerCycle::not_needed;
}

} // namespace mo
