// The members of Display that deal with the rate.
#include "libmo/base/interrupt.hpp"
#include "libmo/device/display.hpp"
#include "libmo/device/probe.hpp"
#include "libmo/device/rate_change.hpp"
#include "libmo/protocol/rates.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo {
namespace {

// Raising and restoring take two flash writes and up to a tenth of a second, so the gain must be clear.
constexpr Duration worthwhile_saving = 300ms;
constexpr int attempts_when_it_matters = 3;

} // namespace

void Display::change_rate(const Call& call) {
    // A number that stands for no rate would leave the unit where nobody can reach it.
    check_arguments(call);
    const Baud target = rate_set_by(call).value_or(factory_baud);
    if (link_->medium() != Medium::serial) {
        throw Error(Failure::unsupported,
                    fmt::format("{} cannot follow a change of rate. Nothing was changed.", link_->name()),
                    "use a serial port, or rfc2217:// with a device server");
    }
    sync();
    require_presence();
    if (!answers()) {
        throw no_answer(*link_, fmt::format(" at {} baud, so its rate was left alone", link_->baud().value));
    }
    if (!link_->can_produce(target)) {
        throw Error(
            Failure::unsupported,
            fmt::format("{} cannot run at {} baud. Nothing was changed.", link_->name(), target.value),
            "choose another rate, or use another adapter");
    }
    if (!go_to_rate(call, target, attempts_when_it_matters)) {
        throw Error(
            Failure::refused,
            fmt::format("the display did not change its rate: it is still at {} baud", link_->baud().value),
            "remove the override jumper, or lift the address lock with `mo unlock`");
    }
    records_.erase(unit());
    raised_.reset();
    may_boost_ = false;
}

void Display::expect_traffic(std::size_t bytes) {
    if (!may_boost_ || link_->medium() != Medium::serial || !answers() || !commands_.has(Op::baud)) {
        return;
    }
    const RaisedRate rates{link_->baud(), commands_.standard_rates().back()};
    if (rates.original.time_for(bytes) - rates.raised.time_for(bytes) < worthwhile_saving) {
        return;
    }
    may_boost_ = false;
    sync();
    require_presence();
    if (!link_->can_produce(rates.raised) || !records_.write(unit(), rates)) {
        return;
    }
    raised_ = rates;
    if (go_to_rate(rate_call(commands_, rates.raised), rates.raised, 1)) {
        observer_.detail(fmt::format("rate raised to {} baud", rates.raised.value));
    } else {
        observer_.detail(fmt::format("the rate cannot be raised; going on at {} baud", rates.original.value));
        end_boost();
    }
}

void Display::end_boost() {
    const auto rates = std::exchange(raised_, std::nullopt);
    if (!rates) {
        return;
    }
    const InterruptShield shield;
    const auto left_raised = [&](const std::string& why) {
        return Error(Failure::refused, fmt::format("the display may be left at {} baud instead of {}: {}. "
                                                   "The next command on this port puts that right",
                                                   rates->raised.value, rates->original.value, why));
    };
    if (link_->lost()) {
        throw left_raised("the port went away");
    }
    if (link_->baud() != rates->original) {
        try {
            // After an abort, the unit may still be sending, or waiting for the rest of something.
            link_->discard(std::uncaught_exceptions() > 0 ? 100ms : 0ms, transfer::largest_download);
            if (std::uncaught_exceptions() > 0 && !responds(reply_patience)) {
                resynchronise();
            }
            if (!go_to_rate(rate_call(commands_, rates->original), rates->original,
                            attempts_when_it_matters)) {
                throw Error(Failure::refused, "it ignores the change");
            }
        } catch (const Error& error) {
            throw left_raised(error.what());
        }
    }
    records_.erase(unit());
    observer_.detail(fmt::format("rate back at {} baud", rates->original.value));
}

void Display::follow_to(Baud rate) {
    const Baud before = link_->baud();
    if (link_->medium() != Medium::serial || before == rate || !answers()) {
        return;
    }
    // No manual says whether the rate changes at once or at the next power-up, so both are tried.
    for (const Instant deadline = link_->now() + traits().longest_flash_work; link_->now() < deadline;) {
        link_->drain();
        link_->pause(rate_switch_delay);
        if (search_rates(*link_, {rate, before})) {
            break;
        }
    }
    unconfirmed_bytes_ = 0;
    records_.erase(unit());
    raised_.reset();
}

bool Display::go_to_rate(const Call& call, Baud target, int attempts) {
    return RateChange(*link_, commands_, found_.type.value_or(0)).run(call, target, attempts);
}

void Display::undo_earlier_boost(const Connection& connection) {
    const auto rates = records_.find(unit());
    if (!rates || connection.dry_run || !found_.answered || link_->medium() != Medium::serial) {
        return;
    }
    // At any other standard rate, somebody has since set it on purpose.
    if (link_->baud() != rates->raised) {
        records_.erase(unit());
        return;
    }
    observer_.warning(fmt::format("an earlier run left the display at {} baud; putting it back to {}",
                                  rates->raised.value, rates->original.value));
    raised_ = rates;
    end_boost();
}

} // namespace mo
