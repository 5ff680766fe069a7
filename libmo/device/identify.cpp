#include "libmo/device/identify.hpp"

#include "libmo/device/probe.hpp"
#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

// Replies come by I2C only after FE A0 00. Units too old to know that command do not act on it.
void ask_for_i2c_replies(Link& link) {
    link.note("reply-protocol i2c");
    link.write(Bytes{command_prefix, 0xA0, 0x00});
    link.discard(0s, 64);
}

Identified on_trust(const Link& link, const Hints& hints) {
    const Identity unit = identity_of(*hints.model, hints.firmware);
    const bool can_answer = link.medium() == Medium::i2c ? traits_of(unit).answers_by_i2c
                                                         : CommandSet::of(unit).has(Op::read_version);
    return {unit, can_answer ? std::optional(unit.model->type) : std::nullopt};
}

std::optional<Answers> ask(Link& link, const Hints& hints, const std::vector<Baud>& also_try) {
    // The first rate is tried twice: a unit in mid-upload takes the first question as the abort.
    std::vector<Baud> rates{link.baud(), link.baud()};
    if (link.medium() == Medium::serial) {
        rates.insert(rates.begin() + 1, also_try.begin(), also_try.end());
        rates.insert(rates.begin() + 1, hints.likely_rates.begin(), hints.likely_rates.end());
        for (const Baud rate : hints.baud ? std::vector<Baud>{} : standard_rates()) {
            if (std::ranges::count(rates, rate) == 0) {
                rates.push_back(rate);
            }
        }
    }
    if (const auto answers = search_rates(link, rates)) {
        return answers;
    }
    // In the middle of an XModem block, a unit hears no questions until its watchdog has restarted it.
    link.pause(watchdog_time + 200ms);
    if (link.medium() == Medium::i2c) {
        ask_for_i2c_replies(link);
    }
    return search_rates(link, rates);
}

} // namespace

Identified identify(Link& link, const Hints& hints, const std::vector<Baud>& also_try, Observer& observer) {
    if (link.medium() == Medium::i2c) {
        ask_for_i2c_replies(link);
    }
    const bool named_in_full = hints.model != nullptr && !hints.firmware.empty();
    if (named_in_full && also_try.empty()) {
        return on_trust(link, hints);
    }
    const Baud first_rate = link.baud();
    if (const auto answers = ask(link, hints, also_try)) {
        if (link.baud() != first_rate &&
            std::ranges::count(also_try, link.baud()) + std::ranges::count(hints.likely_rates, link.baud()) ==
                0) {
            observer.warning(
                fmt::format("the display is at {0} baud; -b {0} saves the search", link.baud().value));
        }
        return identified_by(*answers, link, hints);
    }
    if (hints.model == nullptr) {
        const bool searched = link.medium() == Medium::serial && !hints.baud;
        const std::string rate =
            link.medium() == Medium::serial ? fmt::format(" at {} baud", link.baud().value) : "";
        throw no_answer(link, searched ? " at any standard rate" : rate);
    }
    Identified assumed = on_trust(link, hints);
    observer.warning(fmt::format("no answer; taking the display to be a {}. With --firmware, it is not asked",
                                 to_string(assumed.unit)));
    if (link.medium() == Medium::i2c) {
        assumed.type.reset();
    }
    return assumed;
}

Identified identified_by(const Answers& answers, const Link& link, const Hints& hints) {
    const auto inside = link.look_inside();
    // Some type bytes stand for several models; an emulator in this process can say which it is.
    const Model* known = inside && inside->unit.model->type == answers.type ? inside->unit.model : nullptr;
    const auto unit = identity_from(answers, hints.model != nullptr ? hints.model : known);
    if (!unit) {
        throw Error(Failure::unsupported,
                    fmt::format("unknown module type: the display answers 0x{:02X}, firmware {}",
                                answers.type, to_string(answers.firmware)),
                    "name it, or the nearest model, with --model; `mo models` lists them");
    }
    return {hints.firmware.empty() ? *unit : identity_of(*unit->model, hints.firmware), answers.type, true};
}

Error no_answer(const Link& link, const std::string& where) {
    return {Failure::silent, fmt::format("the display does not answer on {}{}", link.name(), where),
            "check its power and cable, then try `mo recover`; the oldest character units never answer, and "
            "need --model"};
}

} // namespace mo
