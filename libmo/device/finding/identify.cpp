#include "libmo/device/finding/identify.hpp"

#include "libmo/device/rate/rate_record.hpp"
#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

Identified taken_on_trust(const Link& link, const Identity& unit, bool searched, Observer& observer) {
    observer.warning(fmt::format(
        "no answer; taking the display to be a {} that only listens{}. Nothing can be confirmed{}",
        to_string(unit),
        link.medium() == Medium::serial ? fmt::format(", at {} baud", link.baud().value) : "",
        searched ? fmt::format("; -b {} saves the search", link.baud().value) : ""));
    return {unit};
}

const Model* expected_among(const Answers& answers, const Hints& hints) {
    const Model* expected = hints.expected_model;
    if (expected == nullptr || expected->type != answers.type || expected->panel != Panel::character) {
        return nullptr;
    }
    const auto usual = identity_from(answers);
    return !usual || (!usual->graphic() && usual->era() == identity_of(*expected).era()) ? expected : nullptr;
}

Error nobody_there(const Link& link, const Hints& hints, bool searched) {

    const Error silence = no_answer(link, searched ? " at any standard rate" : at_rate(link));
    return {silence.failure(), silence.what(),
            silence.hint() + (hints.baud ? ", without -b" : "") + "; a unit that only listens needs --model"};
}

} // namespace

Identified identify(Link& link, const Hints& hints, Observer& observer) {
    const auto named =
        hints.model != nullptr ? std::optional(identity_of(*hints.model, hints.firmware)) : std::nullopt;
    const bool named_in_full = named && !hints.firmware.empty();
    const bool may_be_mute = named && may_never_answer(*named, link.medium());
    // A question would show as text on some such boards, and none would answer.
    if (named && named->model->has(Feature::listens_only)) {
        return {*named};
    }
    if (named_in_full && may_be_mute && link.medium() == Medium::i2c) {
        return taken_on_trust(link, *named, false, observer);
    }
    // At a wrong rate a question prints stray characters, so there is no search where it may be in vain.
    Hints narrowed = hints;
    if (named_in_full || may_be_mute) {
        narrowed.baud = link.baud();
    }
    const std::vector<Baud> left_raised = RateRecords(link).raised_rates();
    narrowed.likely_rates.insert(narrowed.likely_rates.end(), left_raised.begin(), left_raised.end());
    const bool has_transfers = !named || (named->graphic() && (!named_in_full || !left_raised.empty()));
    const SearchPlan plan{may_be_mute ? std::vector{link.baud()} : rates_to_try(link, narrowed),
                          has_transfers, hints.lift_lock && !may_be_mute, hints.claim_replies};
    const bool searches = link.medium() == Medium::serial && !narrowed.baud;

    const Baud first_rate = link.baud();
    const SearchResult found = search(link, plan, observer);
    if (found.answers) {
        if (link.baud() != first_rate && std::ranges::count(narrowed.likely_rates, link.baud()) == 0) {
            observer.warning(
                fmt::format("the display is at {0} baud; -b {0} saves the search", link.baud().value));
        }
        Identified identified = identified_by(*found.answers, hints, observer);
        identified.was_unlocked = plan.lift_lock && found.after_waiting;
        return identified;
    }
    if (found.stranger != Stranger::none) {
        throw not_a_display(link, found.stranger);
    }
    if (!named || (hints.model_is_usual && !may_be_mute)) {
        throw nobody_there(link, hints, searches);
    }
    return taken_on_trust(link, *named, searches, observer);
}

std::vector<Baud> rates_to_try(const Link& link, const Hints& hints) {
    std::vector rates{link.baud()};
    const auto add = [&](const std::vector<Baud>& more) {
        for (const Baud rate : link.medium() == Medium::serial ? more : std::vector<Baud>{}) {
            if (std::ranges::count(rates, rate) == 0) {
                rates.push_back(rate);
            }
        }
    };
    add(hints.likely_rates);
    // The first is tried twice: a unit in mid-upload takes the first question as the abort.
    rates.push_back(link.baud());
    add(hints.baud ? std::vector<Baud>{} : standard_rates());
    return rates;
}

Identified identified_by(const Answers& answers, const Hints& hints, Observer& observer) {
    const bool known_fits = hints.known_model != nullptr && hints.known_model->type == answers.type;
    const auto own = identity_from(answers, known_fits ? hints.known_model : expected_among(answers, hints));
    const bool contradicts = own && hints.model != nullptr && hints.model->type != answers.type &&
                             !same_product(*hints.model, *own->model);
    const bool overruled = hints.model != nullptr && !(contradicts && hints.model_is_usual);
    const auto unit = overruled ? identity_from(answers, hints.model) : own;
    if (!unit) {
        if (const auto series = std::ranges::find(all_series(), answers.type, &Series::type);
            series != all_series().end()) {
            throw Error(
                Failure::unsupported,
                fmt::format("the display is an {} (type 0x{:02X}), which does not tell its size",
                            series->name, answers.type),
                fmt::format("name its columns and rows, as in --model {0}-16x2{1}", series->name,
                            series->name.starts_with("MO")
                                ? fmt::format(", or give its part number, as in --model {}-AV204A for a VFD",
                                              series->name)
                                : ""));
        }
        throw Error(Failure::unsupported,
                    fmt::format("unknown module type: the display answers 0x{:02X}, firmware {}",
                                answers.type, to_string(answers.firmware)),
                    "name it, or the nearest model, with --model; `mo models` lists them");
    }
    if (contradicts && overruled) {
        observer.warning(
            fmt::format("the display says that it is a {} (type 0x{:02X}); taking it for a {}, as named",
                        own->name(), answers.type, unit->name()));
    }
    return {hints.firmware.empty() ? *unit : identity_of(*unit->model, hints.firmware), answers.type,
            answers.customer_data_length != 0U};
}

bool may_never_answer(const Identity& unit, Medium medium) {
    return medium == Medium::i2c ? !traits_of(unit).answers_by_i2c
                                 : !CommandSet::of(unit).has(Op::read_version);
}

} // namespace mo
