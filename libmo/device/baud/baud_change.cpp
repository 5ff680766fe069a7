#include "libmo/device/baud/baud_change.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/device/probe/search.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/port_cache.hpp"
#include "libmo/transfer/transfer.hpp"

#include <fmt/format.h>

namespace mo::device {
namespace {

void send_and_switch(Link& link, const Call& call, Baud target) {
    transfer::send_command(link, call);
    link.drain();
    link.pause(baud_switch_delay);
    link.set_baud(target);
}

bool answers_at_baud(Display& display, Baud baud) {
    Link& link = display.link();
    if (baud != link.baud()) {
        link.set_baud(baud);
    }
    for (int tries = 0; tries < 2; ++tries) {
        if (ask_type(link) == display.type()) {
            return true;
        }
    }
    return false;
}

// The code was damaged on its way, the display restarted, or the path does not carry the new baud rate.
void find_lost_display(Display& display, Baud before, Baud target) {
    Link& link = display.link();
    const auto is_ours = [&](const std::optional<Answers>& answers) {
        return answers && answers->type == display.type();
    };
    display.observer().note(
        "waiting for the display to answer at some baud rate, since it was lost in the change");
    link.pause(watchdog_time);
    if (answers_at_baud(display, target) || answers_at_baud(display, before) ||
        is_ours(probe_at(link, standard_baud_rates()))) {
        return;
    }
    if (display.traits().rate_clock != 0 && is_ours(probe_at(link, odd_baud_rates(), odd_baud_timeout))) {
        return;
    }
    link.set_baud(target);
    send_and_switch(link, rate_call(display.commands(), before), before);
    if (answers_at_baud(display, before)) {
        return;
    }
    state::PortCache cache(link);
    cache.distrust(target);
    const std::string problem = fmt::format(
        "the display's baud rate is unknown: it was told to go from {} to {} baud, and no longer answers",
        before.value, target.value);
    if (before == target && cache.far_side() == state::FarSide::fixed) {
        throw Error(
            reason::baud_rate_lost,
            fmt::format("the display is now at {} baud, and the bridge's far side was not", target.value),
            fmt::format("set the bridge to {} baud", target.value));
    }
    if (cache.carries(target) || before == target) {
        throw Error(reason::baud_rate_lost, problem, "run `mo recover`, which explains the override jumper");
    }
    throw Error(reason::baud_rate_lost,
                fmt::format("{}. It is probably at {} baud, which this adapter or cable does not carry",
                            problem, target.value),
                advice::use_faster_adapter(target.value, before.value));
}

} // namespace

bool send_baud_change(Display& display, const Call& call, Baud target, int attempts) {
    Link& link = display.link();
    const InterruptShield shield;
    display.announce(call);
    for (int attempt = 0; attempt < attempts; ++attempt) {
        const Baud before = link.baud();
        send_and_switch(link, call, target);
        if (answers_at_baud(display, target)) {
            break;
        }
        if (!answers_at_baud(display, before)) {
            find_lost_display(display, before, target);
        }
    }
    state::PortCache(link).record_answer(link.baud(), *display.identity().model);
    return link.baud() == target;
}

// No manual says whether the baud rate changes at once or at the next power-up, so both are tried.
void follow_to_baud(Display& display, Baud baud) {
    Link& link = display.link();
    const Baud before = link.baud();
    WaitNotice wait(display.observer(), "the display to finish erasing");
    for (const Instant start = link.now(); link.now() < start + display.traits().longest_flash_work;) {
        wait.update(link.now() - start);
        link.drain();
        link.pause(baud_switch_delay);
        if (probe_at(link, {baud, before})) {
            return state::PortCache(link).record_answer(link.baud(), *display.identity().model);
        }
    }
}

} // namespace mo::device
