#include "libmo/device/settings.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

namespace mo::device {
namespace {

bool could_be_ignored(const Call& call) {
    return is_saved(call) && call.op() != Op::save_lock;
}

void send_readable(Writer& writer, const Call& call) {
    if (call.command->reply.exists()) {
        writer.ask(call);
    } else {
        writer.deliver({call}, Writer::Copies::one);
    }
}

/// A display that saves the other port for its replies goes on replying here until power-off, so that the job
/// can be finished.
std::vector<Call> keeping_replies(const Display& display, std::vector<Call> calls) {
    const Call* choice = calls.size() > 1 && calls[1].op() == Op::reply_protocol ? &calls[1] : nullptr;
    const int this_port = static_cast<int>(display.link().traits().reaches);
    if (choice != nullptr && (*choice)[0] != this_port) {
        calls.push_back(display.commands().call(Op::reply_protocol, {this_port}));
    }
    return calls;
}

} // namespace

bool can_read_back(const Display& display, const Call& call) {
    return display.customer_data_query() &&
           (call.op() == Op::customer_data || call.op() == Op::serial_number);
}

Call read_back(Display& display, Op setter) {
    const Answer answer = display.ask_reliably(display.commands().call(
        setter == Op::customer_data ? Op::read_customer_data : Op::read_serial_number));
    return display.commands().call(setter, answer.numbers, answer.tail);
}

std::optional<bool> has_value(Display& display, const Call& call) {
    if (const auto baud = rate_set_by(call); baud && display.link().traits().sets_baud) {
        const bool agrees = rates_agree(*baud, display.link().baud());
        return display.answers() && (agrees || !hides_baud_rate(display)) ? std::optional(agrees)
                                                                          : std::nullopt;
    }
    if (!can_read_back(display, call)) {
        return std::nullopt;
    }
    return encode(read_back(display, call.op())) == encode(call);
}

bool apply_setting(Writer& writer, const std::vector<Call>& calls) {
    const InterruptShield shield;
    Display& display = writer.display();
    const Call& last = calls.back();
    if (changes_rate(last.op())) {
        writer.change_baud(last);
        return true;
    }
    if (!can_read_back(display, last)) {
        if (std::ranges::any_of(calls, could_be_ignored)) {
            writer.lift_lock();
        }
        writer.deliver(keeping_replies(display, calls), Writer::Copies::two);
        return false;
    }
    // A serial number gets no second chance; anything else may just have lost a byte.
    for (int tries = last.command->irreversible ? 1 : 2; tries > 0; --tries) {
        send_readable(writer, last);
        if (has_value(display, last) == true) {
            return true;
        }
    }
    throw Error(reason::not_stored,
                fmt::format("the display did not take the value: it has {}",
                            to_string(read_back(display, last.op()))),
                last.op() == Op::serial_number ? "a serial number can be written only once"
                                               : "its settings are probably locked; see `mo unlock`");
}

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

} // namespace mo::device
