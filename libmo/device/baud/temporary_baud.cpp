#include "libmo/device/baud/temporary_baud.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/baud/baud_change.hpp"
#include "libmo/device/baud/bridge.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/state/port_cache.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::device {
namespace {

constexpr Duration saving_worth_a_hint = 1s;
constexpr int attempts_to_restore = 3;

std::string command_to_set(Baud baud, const Link& link) {
    return advice::set_baud_rate(baud.value, shell_word(link.name()));
}

std::string digest_of_customer_data(Display& display) {
    const auto query = display.customer_data_query();
    return short_digest(query ? display.ask(*query) : Bytes{});
}

} // namespace

TemporaryBaud::TemporaryBaud(Directory& directory, Boosting boosting, RunMode mode)
    : directory_(directory), display_(directory.display()), records_(display_.link()), boosting_(boosting),
      mode_(mode), may_raise_(boosting != Boosting::never) {}

void TemporaryBaud::abort() {
    try {
        end(Ending::after_failure);
    } catch (const Error& error) {
        display_.observer().warning(fmt::format("{}; {}", error.what(), error.hint()));
    }
}

std::string TemporaryBaud::obstacle() const {
    const Link& link = display_.link();
    if (!link.traits().sets_baud) {
        return fmt::format("{} has no baud rate that mo can set", link.name());
    }
    if (!display_.commands().has(Op::baud)) {
        return fmt::format("the {} has no command to change it", to_string(display_.identity()));
    }
    return display_.answers() ? "" : "the display does not answer";
}

void TemporaryBaud::decline(const std::string& why) {
    may_raise_ = false;
    if (boosting_ == Boosting::always) {
        display_.observer().warning(advice::boost_has_no_effect() + why);
    } else {
        display_.observer().detail("the baud rate is not raised: " + why);
    }
}

void TemporaryBaud::raise_to_save(Duration least, std::size_t bytes) {
    if (!may_raise_) {
        return;
    }
    if (const std::string why = obstacle(); !why.empty()) {
        return boosting_ == Boosting::always ? decline(why) : void();
    }
    Link& link = display_.link();
    const state::RaisedBaud baud_rates{link.baud(), display_.commands().standard_rates().back()};
    const Duration saving = baud_rates.original.time_for(bytes) - baud_rates.raised.time_for(bytes);
    const state::PortCache cache(link);
    const bool is_allowed = boosting_ == Boosting::always || cache.carries(baud_rates.raised);
    const bool pays = saving >= (is_allowed ? least : std::max(least, saving_worth_a_hint));
    if (baud_rates.original >= baud_rates.raised || !(pays || boosting_ == Boosting::always)) {
        return;
    }
    may_raise_ = false;
    display_.sync();
    if (!link.can_produce(baud_rates.raised)) {
        decline(fmt::format("{} cannot run at {} baud", link.name(), baud_rates.raised.value));
    } else if (!is_allowed && cache.far_side() == state::FarSide::fixed) {
        decline(fmt::format("{} is a bridge", link.name()));
    } else if (!is_allowed) {
        display_.observer().note(
            advice::boost_would_pay(baud_rates.original.value, in_seconds(saving), baud_rates.raised.value));
    } else if (is_behind_bridge(display_)) {
        decline(fmt::format("{} is a bridge with a fixed baud rate, and would lose the display at {} baud",
                            link.name(), baud_rates.raised.value));
    } else if (mode_ == RunMode::dry) {
        display_.observer().note(fmt::format(
            "would raise the baud rate from {} to {} and put it back, which costs two EEPROM writes",
            baud_rates.original.value, baud_rates.raised.value));
    } else {
        raise(baud_rates);
    }
}

void TemporaryBaud::raise(state::RaisedBaud baud_rates) {
    const auto of_another_display = records_.find(display_.identity());
    if (!records_.write(display_.identity(), baud_rates, Durability::synced)) {
        return decline("the state folder cannot take the record of the baud rate to put back");
    }
    // If the display is lost in the change, the record stays and nothing is left to put back from here.
    const bool is_raised =
        send_baud_change(display_, rate_call(display_.commands(), baud_rates.raised), baud_rates.raised, 1);
    raised_ = baud_rates;
    displaced_ = of_another_display;
    if (is_raised) {
        display_.observer().detail(fmt::format("baud rate raised to {} baud", baud_rates.raised.value));
        record_fingerprint();
    } else {
        decline(fmt::format("the display cannot be used at {} baud; going on at {}", baud_rates.raised.value,
                            baud_rates.original.value));
        restore();
    }
}

void TemporaryBaud::record_fingerprint() {
    display_.on_repeated_errors = [this] {
        if (raised_) {
            state::PortCache(display_.link()).distrust(raised_->raised);
        }
        restore();
    };
    const std::string data = digest_of_customer_data(display_);
    if (raised_) {
        raised_->fingerprint = state::Fingerprint{data};
        records_.write(display_.identity(), *raised_, Durability::atomic);
    }
}

void TemporaryBaud::limit_changes_to(const std::set<FileId>& changing) {
    const std::string files = raised_ && can_read_files(display_) ? directory_.digest_without(changing) : "";
    if (!files.empty() && raised_ && raised_->fingerprint) {
        raised_->fingerprint = state::Fingerprint{raised_->fingerprint->data, files, changing};
        records_.write(display_.identity(), *raised_, Durability::atomic);
    }
}

bool TemporaryBaud::matches(const state::Fingerprint& fingerprint) {
    return digest_of_customer_data(display_) == fingerprint.data &&
           (fingerprint.files.empty() ||
            directory_.digest_without(fingerprint.changing) == fingerprint.files);
}

void TemporaryBaud::adopt_earlier_record() {
    const auto earlier = raised_ || !display_.answers() ? std::nullopt : records_.find(display_.identity());
    if (!earlier || !display_.link().traits().sets_baud ||
        (earlier->fingerprint && !matches(*earlier->fingerprint))) {
        return;
    }
    // At any other baud rate, somebody has since set it on purpose, or this is a twin that cannot be told
    // from it.
    if (display_.link().baud() != earlier->raised) {
        records_.write(display_.identity(),
                       {earlier->original, earlier->raised, state::Fingerprint::of_no_display()},
                       Durability::atomic);
        return;
    }
    display_.observer().warning(
        fmt::format("an earlier run left the display at {} baud; putting it back to {}",
                    earlier->raised.value, earlier->original.value));
    raised_ = earlier;
    may_raise_ = false;
    record_fingerprint();
}

void TemporaryBaud::withdraw_record() {
    if (const auto earlier = std::exchange(displaced_, std::nullopt)) {
        records_.write(display_.identity(), *earlier, Durability::atomic);
    } else {
        records_.erase(display_.identity());
    }
}

void TemporaryBaud::forget() {
    withdraw_record();
    raised_.reset();
    may_raise_ = false;
}

void TemporaryBaud::end(Ending ending) {
    const auto baud_rates = std::exchange(raised_, std::nullopt);
    if (!baud_rates) {
        return;
    }
    const InterruptShield shield;
    Link& link = display_.link();
    try {
        if (link.lost()) {
            throw Error(reason::port_lost, "the port went away");
        }
        if (link.baud() != baud_rates->original) {
            // After an abort, the display may still be sending, or waiting for the rest of something.
            if (ending == Ending::after_failure) {
                link.let_run_out(display_.traits().image_size);
                if (!display_.responds(usual_reply_timeout)) {
                    display_.resynchronise();
                }
            }
            display_.sync();
            if (!send_baud_change(display_, rate_call(display_.commands(), baud_rates->original),
                                  baud_rates->original, attempts_to_restore)) {
                throw Error(Failure::refused, "it ignores the change");
            }
        }
    } catch (const Error& error) {
        throw Error(reason::baud_rate_not_restored,
                    fmt::format("the display may be left at {} baud instead of {}: {}",
                                baud_rates->raised.value, baud_rates->original.value, error.what()),
                    command_to_set(baud_rates->original, link) + " puts it back");
    }
    withdraw_record();
    display_.observer().detail(fmt::format("baud rate back at {} baud", baud_rates->original.value));
}

std::optional<std::string> leftover_baud_warning(const Display& display) {
    const Link& link = display.link();
    const auto earlier =
        link.traits().sets_baud ? state::BaudRecords(link).find(display.identity()) : std::nullopt;
    if (!earlier || !display.type() || link.baud() != earlier->raised) {
        return std::nullopt;
    }
    return fmt::format(
        "a run that was cut off left a display on this port at {0} baud instead of {1}. If it was "
        "this one, {2} puts it back. If {0} is right, {3} ends this warning",
        earlier->raised.value, earlier->original.value, command_to_set(earlier->original, link),
        command_to_set(earlier->raised, link));
}

} // namespace mo::device
