#include "libmo/device/baud/baud_change.hpp"

#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/probe/search.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/port_cache.hpp"
#include "libmo/transfer/transfer.hpp"

#include <fmt/format.h>

namespace mo {

bool BaudChange::run(const Call& call, Baud target, int attempts) {
    const InterruptShield shield;
    display_.announce(call);
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const Baud before = link_.baud();
        order(call, target);
        if (is_at(target)) {
            break;
        }
        if (!is_at(before)) {
            find_after_damage(before, target);
        }
    }
    PortCache(link_).record_answer(link_.baud(), *display_.identity().model);
    return link_.baud() == target;
}

// No manual says whether the rate changes at once or at the next power-up, so both are tried.
void BaudChange::follow_to(Baud baud) {
    const Baud before = link_.baud();
    WaitNotice wait(display_.observer(), "the display to finish erasing");
    for (const Instant start = link_.now(); link_.now() < start + display_.traits().longest_flash_work;) {
        wait.update(link_.now() - start);
        link_.drain();
        link_.pause(baud_switch_delay);
        if (probe_at(link_, {baud, before})) {
            return PortCache(link_).record_answer(link_.baud(), *display_.identity().model);
        }
    }
}

void BaudChange::order(const Call& call, Baud target) {
    transfer::send_command(link_, call);
    link_.drain();
    link_.pause(baud_switch_delay);
    link_.set_baud(target);
}

bool BaudChange::is_at(Baud baud) {
    if (baud != link_.baud()) {
        link_.set_baud(baud);
    }
    for (int tries = 0; tries < 2; ++tries) {
        if (ask_type(link_) == display_.type()) {
            return true;
        }
    }
    return false;
}

// The code was damaged on its way, the unit restarted, or the path does not carry the new baud rate.
void BaudChange::find_after_damage(Baud before, Baud target) {
    const auto is_ours = [&](const std::optional<Answers>& answers) {
        return answers && answers->type == display_.type();
    };
    display_.observer().note(
        "waiting for the display to answer at some baud rate, since it was lost in the change");
    link_.pause(watchdog_time);
    if (is_at(target) || is_at(before) || is_ours(probe_at(link_, standard_baud_rates()))) {
        return;
    }
    if (display_.traits().rate_clock != 0 && is_ours(probe_at(link_, odd_baud_rates(), odd_baud_timeout))) {
        return;
    }
    link_.set_baud(target);
    order(rate_call(display_.commands(), before), before);
    if (is_at(before)) {
        return;
    }
    PortCache cache(link_);
    cache.distrust(target);
    const std::string problem = fmt::format(
        "the display's baud rate is unknown: it was told to go from {} to {} baud, and no longer answers",
        before.value, target.value);
    if (before == target && cache.far_side() == FarSide::fixed) {
        throw Error(
            reason::baud_rate_lost,
            fmt::format("the display is now at {} baud, and the bridge's far side was not", target.value),
            fmt::format("set the bridge to {} baud", target.value));
    }
    if (cache.carries(target) || before == target) {
        throw Error(reason::baud_rate_lost, problem, "run `mo recover`, which explains the override jumper");
    }
    throw Error(
        reason::baud_rate_lost,
        fmt::format("{}. It is probably at {} baud, which this adapter or cable does not carry", problem,
                    target.value),
        fmt::format(
            "connect it through an adapter that carries {0} baud, and run `mo baud {1} -b {0}` on that "
            "port. Or use the override jumper, which `mo recover` explains",
            target.value, before.value));
}

} // namespace mo
