#include "libmo/device/baud/bridge.hpp"

#include "libmo/base/interrupt.hpp"
#include "libmo/device/baud/baud_change.hpp"
#include "libmo/state/port_cache.hpp"

namespace mo::device {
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

/// The link is at a wrong baud rate, and is put back to `own` after `wait`.
BridgeTest ask_at_wrong_rate(Display& display, Baud own, Duration wait) {
    Link& link = display.link();
    const Byte type = display.type().value_or(0);
    const Byte version = display.identity().firmware.code;
    link.annotate("read-type, which only a bridge lets through");
    // Two bytes together would be long enough to pass for a start bit.
    const Bytes query = encode(display.commands().call(Op::read_type));
    link.write(query.front());
    link.pause(2ms);
    link.write(query.back());
    const bool answered = await_either(link, type, type, link.now() + wait).has_value();
    link.set_baud(own);
    if (answered) {
        return BridgeTest::answered;
    }
    // An answer that is still on its way comes before this one.
    transfer::send_command(link, display.commands().call(Op::read_version));
    const auto next = await_either(link, type, version, link.deadline_for(usual_reply_timeout));
    if (next != version &&
        (!next || !await_either(link, version, version, link.deadline_for(usual_reply_timeout)))) {
        display.resynchronise();
    }
    return next && next != version ? BridgeTest::answered_afterwards : BridgeTest::unanswered;
}

bool answers_at(Display& display, Baud wrong) {
    Link& link = display.link();
    const Baud own = link.baud();
    // No answer at all settles it, so the first wait is short. That rests on telling the type from the
    // version.
    const Duration longest = usual_reply_timeout + link.latency_allowance();
    const bool can_be_quick = display.type() != display.identity().firmware.code;
    for (const Duration wait :
         {can_be_quick ? Duration{5ms} : longest, can_be_quick ? longest / 5 : longest, longest}) {
        if (!link.try_baud(wrong)) {
            return false;
        }
        if (const BridgeTest test = ask_at_wrong_rate(display, own, wait);
            test != BridgeTest::answered_afterwards) {
            return test == BridgeTest::answered;
        }
    }
    return true;
}

} // namespace

bool is_behind_bridge(Display& display) {
    Link& link = display.link();
    if (link.adapter().carries_every_baud_rate || !display.commands().has(Op::baud)) {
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
        std::ranges::find_if(fast_rates, [&](Baud baud) { return baud.value / least_ratio >= own.value; });
    // A driver may also keep its baud rate when it is asked for too high a one, so a usual one confirms it.
    const Baud usual = own == factory_baud ? Baud{9600} : factory_baud;
    const bool is_bridge =
        (fast == fast_rates.end() || answers_at(display, *fast)) && answers_at(display, usual);
    state::PortCache(link).record_far_side(is_bridge ? state::FarSide::fixed : state::FarSide::follows);
    return is_bridge;
}

bool may_not_carry(Display& display, Baud baud) {
    const Link& link = display.link();
    return link.traits().has_hidden_baud ||
           (link.traits().sets_baud && display.answers() &&
            (!state::PortCache(link).carries(baud) || is_behind_bridge(display)));
}

bool hides_baud_rate(Display& display) {
    return display.link().traits().sets_baud && display.answers() && !display.is_at_named_baud() &&
           state::PortCache(display.link()).far_side() != state::FarSide::follows &&
           is_behind_bridge(display);
}

} // namespace mo::device
