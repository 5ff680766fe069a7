#include "libmo/device/probe/identify.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/protocol/command_set.hpp"
#include "libmo/state/baud_record.hpp"
#include "libmo/state/port_cache.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo::device {
namespace {

constexpr std::string_view search_left_marks =
    "The search for the baud rate may have left stray characters on the screen";

Identified as_write_only(const Link& link, const Identity& identity, const std::string& remark,
                         Observer& observer) {
    observer.warning(fmt::format(
        "no answer; taking the display to be a write-only {}{}. Nothing can be confirmed{}",
        to_string(identity), link.traits().sets_baud ? fmt::format(", at {} baud", link.baud().value) : "",
        remark.empty() ? "" : ". " + remark));
    return {identity};
}

const Model* expected_among(const Answers& answers, const Hints& hints) {
    const Model* expected = hints.expected_model;
    if (expected == nullptr || expected->type != answers.type || expected->panel != Panel::character) {
        return nullptr;
    }
    const auto usual = identity_from(answers);
    return !usual || (!usual->graphic() && usual->era() == identity_of(*expected).era()) ? expected : nullptr;
}

Error no_display_found(const Link& link, const Hints& hints, bool searched) {
    const Error silence = no_answer(link, searched ? " at any standard baud rate" : at_baud_rate(link));
    return silence.reworded(silence.what() + left_out_of_reach(link),
                            silence.hint() + (hints.baud ? advice::search_baud_rates() : "") +
                                advice::name_model_or_wait_longer());
}

void add_new(std::vector<Baud>& baud_rates, const std::vector<Baud>& more) {
    for (const Baud baud : more) {
        if (std::ranges::count(baud_rates, baud) == 0) {
            baud_rates.push_back(baud);
        }
    }
}

/// How one run looks for the display, given what is named and what is known of the port.
struct ProbePlan {
    SearchPlan plan;
    bool tries_every_rate = false;
    bool skips_search = false; ///< since an earlier one was in vain
    Baud rate_if_silent;
};

ProbePlan probe_plan_for(const Link& link, Hints hints, const std::optional<Identity>& named) {
    const state::PortCache cache(link);
    const bool may_be_write_only = named && may_never_answer(*named, link.traits());
    const bool was_this_model = named && cache.last_display_was(*named->model);
    const bool has_choice = link.traits().sets_baud && !hints.baud;
    // At a wrong baud rate a query prints stray characters, so there is no search where it may be in vain.
    const bool may_search = has_choice && !may_be_write_only && !(named && !hints.firmware.empty());
    const bool is_known_silent =
        named && cache.silence() >= (may_search ? state::Silence::searched : state::Silence::asked) &&
        (may_be_write_only || (hints.replies == Replies::optional && !hints.lift_lock));
    ProbePlan probe_plan{.plan = {.waits = !is_known_silent,
                                  .lift_lock = hints.lift_lock && !may_be_write_only,
                                  .claim_replies = hints.claim_replies && !may_be_write_only},
                         .tries_every_rate = may_search && !is_known_silent,
                         .skips_search = may_search && is_known_silent,
                         .rate_if_silent = has_choice && was_this_model
                                               ? cache.last_baud().value_or(link.baud())
                                               : link.baud()};
    if (!probe_plan.tries_every_rate) {
        hints.baud = hints.first_baud = hints.first_baud.value_or(probe_plan.rate_if_silent);
    }
    if (may_be_write_only) {
        hints.likely_baud_rates.clear();
    } else {
        add_new(hints.likely_baud_rates, state::BaudRecords(link).raised_baud_rates());
    }
    add_new(hints.likely_baud_rates, is_known_silent ? std::vector<Baud>{} : std::vector{link.baud()});
    probe_plan.plan.baud_rates = baud_rates_to_try(link, hints);
    return probe_plan;
}

} // namespace

Identified identify(Link& link, const Hints& hints, Observer& observer) {
    const auto named =
        hints.model != nullptr ? std::optional(identity_of(*hints.model, hints.firmware)) : std::nullopt;
    const bool may_be_write_only = named && may_never_answer(*named, link.traits());
    // A query would show as text on some such boards, and none would answer.
    if (named && named->model->has(Feature::write_only)) {
        return {*named};
    }
    if (named && may_be_write_only && !hints.firmware.empty() && link.traits().reaches == Interface::i2c) {
        return as_write_only(link, *named, "", observer);
    }
    const ProbePlan probe_plan = probe_plan_for(link, hints, named);
    const SearchResult found = search(link, probe_plan.plan, observer);
    if (found.answers) {
        if (found.tried_other_rates) {
            observer.warning(
                fmt::format("the display is at {0} baud. {1}", link.baud().value, search_left_marks));
        }
        Identified identified = identified_by(*found.answers, hints, observer);
        identified.was_unlocked = probe_plan.plan.lift_lock && found.after_waiting;
        return identified;
    }
    if (found.problem != PortProblem::none || !named || (hints.model_is_usual && !may_be_write_only)) {
        if (found.tried_other_rates) {
            observer.warning(
                "the search for the baud rate may have left stray characters on a display's screen");
        }
        throw found.problem != PortProblem::none ? not_a_display(link, found.problem)
                                                 : no_display_found(link, hints, probe_plan.tries_every_rate);
    }
    if (link.baud() != probe_plan.rate_if_silent) {
        link.set_baud(probe_plan.rate_if_silent);
    }
    state::PortCache(link).record_silence(probe_plan.tries_every_rate ? state::Silence::searched
                                                                      : state::Silence::asked);
    Identified trusted =
        as_write_only(link, *named,
                      found.tried_other_rates   ? std::string(search_left_marks)
                      : probe_plan.skips_search ? "If it can answer at another baud rate, `mo info` finds it"
                                                : "",
                      observer);
    trusted.search_was_skipped = probe_plan.skips_search;
    return trusted;
}

void repeat_skipped_search(Link& link, const Model& model, Observer& observer) {
    if (!probe_at(link, standard_baud_rates())) {
        return observer.warning(advice::give_baud_rate(search_left_marks, link.baud().value));
    }
    state::PortCache(link).record_answer(link.baud(), model);
    throw Error(
        Failure::silent,
        fmt::format("the display answers after all, at {} baud. Nothing was saved.", link.baud().value),
        "repeat the command");
}

std::vector<Baud> baud_rates_to_try(const Link& link, const Hints& hints) {
    if (!link.traits().sets_baud) {
        return {link.baud(), link.baud()};
    }
    const auto last = hints.baud ? std::nullopt : state::PortCache(link).last_baud();
    std::vector baud_rates{hints.first_baud.value_or(last.value_or(link.baud()))};
    add_new(baud_rates, hints.likely_baud_rates);
    // The first is tried twice: a display in mid-upload takes the first query as the abort.
    baud_rates.push_back(baud_rates.front());
    add_new(baud_rates, hints.baud ? std::vector<Baud>{} : standard_baud_rates());
    add_new(baud_rates, hints.baud ? std::vector<Baud>{} : std::vector{link.baud()});
    return baud_rates;
}

std::string left_out_of_reach(const Link& link) {
    for (const Baud baud : state::BaudRecords(link).raised_baud_rates()) {
        if (!state::PortCache(link).carries(baud)) {
            return fmt::format(
                ". An earlier run probably left it at {} baud, which this port does not seem to carry",
                baud.value);
        }
    }
    return {};
}

Identified identified_by(const Answers& answers, const Hints& hints, Observer& observer) {
    const bool known_fits = hints.known_model != nullptr && hints.known_model->type == answers.type;
    const auto own = identity_from(answers, known_fits ? hints.known_model : expected_among(answers, hints));
    const bool contradicts = own && hints.model != nullptr && hints.model->type != answers.type &&
                             !same_product(*hints.model, *own->model);
    const bool overruled = hints.model != nullptr && !(contradicts && hints.model_is_usual);
    const auto identity = overruled ? identity_from(answers, hints.model) : own;
    if (!identity) {
        if (const auto series = std::ranges::find(all_series(), answers.type, &Series::type);
            series != all_series().end()) {
            throw Error(reason::unknown_model,
                        fmt::format("the display is an {} (type 0x{:02X}), which does not tell its size",
                                    series->name, answers.type),
                        series->name.starts_with("MO") ? advice::name_size_or_part(series->name)
                                                       : advice::name_size(series->name));
        }
        throw Error(reason::unknown_model,
                    fmt::format("unknown module type: the display answers 0x{:02X}, firmware {}",
                                answers.type, to_string(answers.firmware)),
                    advice::name_nearest_model());
    }
    if (contradicts && overruled) {
        observer.warning(
            fmt::format("the display says that it is a {} (type 0x{:02X}); taking it for a {}, as named",
                        own->name(), answers.type, identity->name()));
    }
    return {hints.firmware.empty() ? *identity : identity_of(*identity->model, hints.firmware), answers.type,
            answers.customer_data_length != 0U, false, hints.baud_is_usual ? std::nullopt : hints.baud};
}

bool may_never_answer(const Identity& identity, const LinkTraits& link) {
    return link.reaches == Interface::i2c ? !traits_of(identity).answers_by_i2c
                                          : !CommandSet::of(identity).has(Op::read_version);
}

} // namespace mo::device
