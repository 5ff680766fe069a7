#include "libmo/device/configure.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

namespace mo {

bool can_read_back(Display& display, const Call& call) {
    return display.answers() && (call.op() == Op::customer_data || call.op() == Op::serial_number);
}

Call read_back(Display& display, Op setter) {
    const Answer answer = display.ask_reliably(display.commands().call(
        setter == Op::customer_data ? Op::read_customer_data : Op::read_serial_number));
    return display.commands().call(setter, answer.numbers, answer.tail);
}

std::optional<bool> has_value(Display& display, const Call& call) {
    if (const auto rate = rate_set_by(call); rate && display.link().medium() == Medium::serial) {
        return rates_agree(*rate, display.resting_rate());
    }
    if (!can_read_back(display, call)) {
        return std::nullopt;
    }
    return encode(read_back(display, call.op())) == encode(call);
}

bool apply_setting(Display& display, const std::vector<Call>& calls) {
    const InterruptShield shield;
    const Call& last = calls.back();
    // A lock could keep a raised rate from being put back.
    if (last.op() == Op::lock || last.op() == Op::save_lock) {
        display.end_boost();
    }
    for (const Call& call : calls) {
        if (call.command->reply.exists()) {
            display.ask(call);
        } else {
            display.send(call);
        }
    }
    display.sync();
    const auto held = has_value(display, last);
    if (held == false) {
        throw Error(Failure::differs,
                    fmt::format("the display did not take the value: it has {}",
                                to_string(read_back(display, last.op()))),
                    last.op() == Op::serial_number ? "a serial number can be written only once"
                                                   : "its settings are probably locked; see `mo unlock`");
    }
    return held.has_value();
}

} // namespace mo
