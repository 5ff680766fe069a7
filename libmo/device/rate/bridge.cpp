#include "libmo/device/rate/bridge.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/port_cache.hpp"
#include "libmo/device/rate/rate_change.hpp"

namespace mo {
namespace {

enum class BridgeTest { answered, unanswered, answered_afterwards };

/// Reads until the display's type or version comes, and says which. Anything else is a key press.
std::optional<Byte> await_either(Link& link, Byte type, Byte version, Instant deadline) {
    std::optional<Byte> byte;
    while ((byte = link.read_signal_until(deadline)) && byte != type && byte != version &&
           link.now() < deadline) {
    }
    return byte == type || byte == version ? byte : std::nullopt;
}

/// The link is at a wrong baud rate, and is put back to `own`.
BridgeTest ask_at_wrong_rate(Display& display, Baud own, Duration timeout) {
    Link& link = display.link();
    const Byte type = display.type().value_or(0);
    const Byte version = display.unit().firmware.code;
    link.note("read-type, which only a bridge lets through");
    // Two bytes together would be long enough to pass for a start bit.
    for (const Byte byte : encode(display.commands().call(Op::read_type))) {
        link.write(byte);
        link.pause(2ms);
    }
    const bool answered = await_either(link, type, type, link.deadline_for(timeout)).has_value();
    link.set_baud(own);
    if (answered) {
        return BridgeTest::answered;
    }
    // An answer that is still on its way comes before this one.
    transfer::send_command(link, display.commands().call(Op::read_version));
    const auto next = await_either(link, type, version, link.deadline_for(usual_reply_timeout));
    if (next == version) {
        return BridgeTest::unanswered;
    }
    display.resynchronise();
    return next ? BridgeTest::answered_afterwards : BridgeTest::unanswered;
}

bool answers_at(Display& display, Baud wrong) {
    Link& link = display.link();
    const Baud own = link.baud();
    // The short wait rests on telling the type from the version.
    const bool can_be_quick = display.type() != display.unit().firmware.code;
    for (const Duration timeout :
         {can_be_quick ? rate_switch_delay : usual_reply_timeout, usual_reply_timeout}) {
        if (!link.try_baud(wrong)) {
            return false;
        }
        if (const BridgeTest test = ask_at_wrong_rate(display, own, timeout);
            test != BridgeTest::answered_afterwards) {
            return test == BridgeTest::answered;
        }
    }
    return true;
}

} // namespace

bool is_behind_bridge(Display& display) {
    Link& link = display.link();
    PortCache cache(link);
    if (cache.sets_baud_rate()) {
        return false;
    }
    const InterruptShield shield;
    display.sync();
    link.discard();
    constexpr int least_ratio = 20;
    const Baud own = link.baud();
    // A bridge's port takes any baud rate, so one that cannot go this high is no bridge.
    const std::array fast_rates{Baud{460'800}, Baud{921'600}, Baud{2'000'000}, Baud{3'000'000}};
    const auto fast =
        std::ranges::find_if(fast_rates, [&](Baud rate) { return rate.value / least_ratio >= own.value; });
    // A driver may also keep its baud rate when it is asked for too high a one, so a usual one confirms it.
    const Baud usual = own == factory_baud ? Baud{9600} : factory_baud;
    if ((fast == fast_rates.end() || answers_at(display, *fast)) && answers_at(display, usual)) {
        return true;
    }
    cache.record_that_it_sets_baud_rate();
    return false;
}

} // namespace mo
