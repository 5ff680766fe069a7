#include "libmo/device/writer.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/device/baud/baud_change.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/fonts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace mo::device {
namespace {

constexpr int most_baud_changes = 3;
constexpr int most_deliveries = 4;
constexpr Duration time_for_setting = 2s;

bool is_lock(const Call& call) {
    return call.op() == Op::lock || call.op() == Op::save_lock;
}

// With Remember on, lifting the lock would be saved.
std::array<Call, 2> unlocking_calls(const CommandSet& commands) {
    return {commands.call(Op::remember, {0}), commands.call(Op::lock, {0})};
}

} // namespace

void require_link_to_follow(Display& display, Baud baud) {
    Link& link = display.link();
    if (!link.traits().sets_baud) {
        throw Error(reason::link_cannot_follow,
                    fmt::format("{} cannot follow a change of baud rate. Nothing was changed.", link.name()),
                    "use a serial port, or rfc2217:// with a device server");
    }
    display.sync();
    if (!display.answers()) {
        throw no_answer(link, fmt::format(" at {} baud, so its baud rate was left alone", link.baud().value));
    }
    if (!link.can_produce(baud)) {
        throw Error(reason::link_cannot_follow,
                    fmt::format("{} cannot run at {} baud. Nothing was changed.", link.name(), baud.value),
                    "choose another baud rate, or use another adapter");
    }
    // A bridge hides the display's real baud rate, so only the user can say that it is this one already.
    if (!(baud == link.baud() && display.is_at_named_baud()) && is_behind_bridge(display)) {
        throw Error(
            reason::link_cannot_follow,
            fmt::format(
                "{} cannot follow a change of baud rate: it is a bridge whose far side keeps its own. "
                "Nothing was changed.",
                link.name()),
            "connect the display by a cable to change its baud rate, and then set the bridge to match. " +
                advice::name_far_side_baud_rate(baud.value));
    }
}

void Writer::rule_out_other_device() {
    if (!display_.type() && !std::exchange(has_listened_, true)) {
        require_silent_port(display_.link(), display_.observer());
        if (display_.search_was_skipped()) {
            repeat_skipped_search(display_.link(), *display_.identity().model, display_.observer());
        }
    }
}

void Writer::begin(std::size_t traffic) {
    rule_out_other_device();
    if (!std::exchange(begun_, true)) {
        baud_.adopt_earlier_record();
    }
    raise_baud_to_write(traffic);
}

void Writer::begin_on_files(const std::optional<std::set<FileId>>& changing) {
    begin();
    state::end_font_epoch();
    if (changing) {
        baud_.limit_changes_to(*changing);
    }
}

void Writer::prepare_for(const Call& call) {
    if (is_saved(call)) {
        begin();
    }
    // A lock, or the saved one that a restart brings back, could keep a raised baud rate from being put back.
    if ((is_lock(call) && call[0] != 0) || call.op() == Op::reset) {
        baud_.restore();
        lifted_after_errors_.reset();
        lock_is_off_ = false;
    }
    if (call.command->guard == Lock::filesystem || call.op() == Op::run_script) {
        state::end_font_epoch();
        directory_.forget();
    }
}

void Writer::send(const Call& call) {
    if (changes_rate(call.op())) {
        return change_baud(call);
    }
    prepare_for(call);
    display_.transmit(call);
    const Link& link = display_.link();
    if (call.op() == Op::purge && display_.traits().purge_resets_settings && link.traits().sets_baud &&
        display_.answers()) {
        if (link.baud() != factory_baud) {
            follow_to_baud(display_, factory_baud);
        }
        baud_.forget();
    }
}

Bytes Writer::ask(const Call& call) {
    prepare_for(call);
    return display_.exchange(call);
}

bool Writer::try_baud(Baud baud) {
    display_.sync();
    return send_baud_change(display_, rate_call(display_.commands(), baud), baud, 2);
}

void Writer::change_baud(const Call& call) {
    // A number that stands for no baud rate would leave the display where nobody can reach it.
    check_arguments(call);
    const Baud target = rate_set_by(call).value_or(factory_baud);
    Link& link = display_.link();
    require_link_to_follow(display_, target);
    keep_lock_lifted();
    if (!send_baud_change(display_, call, target, most_baud_changes)) {
        throw Error(reason::command_ignored,
                    fmt::format("the display did not change its baud rate: it is still at {} baud",
                                link.baud().value),
                    "remove the override jumper, or lift the address lock with `mo unlock`");
    }
    baud_.forget();
}

void Writer::discard_earlier_baud_record() {
    if (!baud_.original() && leftover_baud_warning(display_)) {
        baud_.forget();
    }
}

Baud Writer::final_baud() const {
    return baud_.original().value_or(display_.link().baud());
}

bool Writer::is_in_sync() {
    if (!display_.answers()) {
        display_.sync();
        return true;
    }
    display_.link().discard();
    return display_.responds(time_for_setting + display_.unconfirmed_work_);
}

// With no query between, which a display that is locked against commands would not answer.
void Writer::unlock_blindly() {
    for (const Call& call : unlocking_calls(display_.commands())) {
        display_.transmit(call);
    }
}

bool Writer::try_to_lift_lock() {
    unlock_blindly();
    for (const Call& call : unlocking_calls(display_.commands())) {
        if (display_.transmit(call); !is_in_sync()) {
            return false;
        }
    }
    lifted_after_errors_ = display_.line_errors();
    lock_is_off_ = true;
    return true;
}

bool Writer::try_to_deliver(const Call& call, Copies copies) {
    // A display that has saved such a lock can show that it is in sync only if it is let off for a moment.
    const bool mutes = call.op() == Op::save_lock && is_locked(call[0], Lock::commands) && display_.answers();
    // One that replies on its other port hears as well as ever.
    const auto may_repeat = [&] { return is_lock(call) ? display_.answers() : display_.type().has_value(); };
    for (int copy = 0; copy < static_cast<int>(copies) && (copy == 0 || may_repeat()); ++copy) {
        send(call);
        if (mutes) {
            send(display_.commands().call(Op::lock, {0}));
        }
        if (clears_after_backlight_on && call.op() == Op::backlight_on) {
            send(display_.commands().call(Op::clear));
        }
        if (!is_in_sync()) {
            return false;
        }
    }
    if (mutes) {
        send(display_.commands().call(Op::lock, {call[0]}));
    }
    return true;
}

void Writer::deliver(const std::vector<Call>& calls, Copies copies) {
    display_.sync();
    for (int attempt = 1; attempt <= most_deliveries; ++attempt) {
        const bool unlocked =
            !lifts_lock_ || lifted_after_errors_ == display_.line_errors() || try_to_lift_lock();
        if (unlocked &&
            std::ranges::all_of(calls, [&](const Call& call) { return try_to_deliver(call, copies); })) {
            return;
        }
        // A lock command that has lost its level takes the next byte for it, and FE locks everything. The
        // first query may only finish a command that was left open.
        if ((lifts_lock_ || std::ranges::any_of(calls, is_lock)) && !display_.responds(usual_reply_timeout) &&
            !display_.responds(usual_reply_timeout)) {
            unlock_blindly();
        }
        display_.resynchronise();
    }
    throw Error(
        reason::unreliable_line,
        fmt::format(
            "the line is unreliable: a setting could not be sent whole in {} tries, and may be wrong now",
            most_deliveries),
        "check the cable, and repeat the command");
}

void Writer::lift_lock() {
    rule_out_other_device();
    lifts_lock_ = display_.commands().has(Op::lock);
    keep_lock_lifted();
}

void Writer::keep_lock_lifted() {
    if (lifts_lock_) {
        deliver({}, Copies::one);
    }
}

} // namespace mo::device
