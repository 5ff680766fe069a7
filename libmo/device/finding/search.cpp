#include "libmo/device/finding/search.hpp"

#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo {
namespace {

constexpr Duration longest_search = 9200ms;
// On a noisy line, the first round leaves this much time to learn whether the noise comes unasked.
constexpr Duration time_for_listening = 2700ms;
constexpr Duration time_for_last_try = 1s;
// What was heard may have been a slow stream, which only its next burst tells from wrong answers.
constexpr Duration wait_for_next_burst = 3500ms;

Bytes modern_command(Op op, int value) {
    return encode(CommandSet::of(newest_unit()).call(op, {value}));
}

class Search {
public:
    Search(Link& link, Observer& observer)
        : link_(link), start_(link.now()), wait_(observer, "an answer on " + link.name()) {}

    std::optional<Answers> ask_at_each(const std::vector<Baud>& rates, InterviewTerms terms,
                                       const Preamble& preamble, Instant noisy_deadline = Instant::max()) {
        const Baud before = link_.baud();
        for (const Baud rate : rates) {
            terms.deadline = std::min(terms.deadline, terms.line_is_noisy ? noisy_deadline : Instant::max());
            if (link_.now() >= terms.deadline || heard_ == Heard::echo) {
                break;
            }
            if (!link_.can_produce(rate)) {
                continue;
            }
            if (rate != link_.baud()) {
                link_.set_baud(rate);
            }
            wait_.has_lasted(link_.now() - start_);
            send(preamble);
            terms.line_is_suspect = chatters_ || heard_ != Heard::nothing;
            const InterviewResult result = interview(link_, terms);
            if (result.answers) {
                return result.answers;
            }
            tried_.insert(rate);
            heard_ = std::max(heard_, result.heard);
            if (result.heard != Heard::nothing) {
                terms.line_is_noisy = true;
                noisy_.insert(rate);
            }
        }
        if (before != link_.baud()) {
            link_.set_baud(before);
        }
        return std::nullopt;
    }

    SearchResult run(const SearchPlan& plan) {
        const InterviewTerms terms{.deadline = start_ + longest_search};
        const Preamble greeting = link_.medium() == Medium::i2c ? replying_on(Medium::i2c) : Preamble{};
        if (auto answers = ask_at_each(plan.rates, terms, greeting, terms.deadline - time_for_listening)) {
            return {answers};
        }
        if (heard_ == Heard::echo) {
            return {.stranger = Stranger::echoes};
        }
        if (!plan.outwait_transfer && !plan.lift_lock && !plan.claim_replies && heard_ == Heard::nothing) {
            return {};
        }
        chatters_ = speaks_unasked(heard_ == Heard::nothing ? watchdog_time + 200ms : wait_for_next_burst,
                                   terms.deadline - time_for_last_try);
        Preamble preamble =
            plan.lift_lock && heard_ == Heard::nothing && !chatters_ ? unlocking() : Preamble{};
        const bool claims = plan.claim_replies && heard_ == Heard::nothing && !chatters_;
        append(preamble.bytes, (claims ? replying_on(link_.medium()) : greeting).bytes);
        if (auto answers = ask_at_each(plan.rates, terms, preamble)) {
            return {answers, true};
        }
        return verdict();
    }

    /// Sends nothing, until the line has been silent for so long.
    bool speaks_unasked(Duration silence, Instant deadline) {
        const Instant late_answers_end = link_.now() + reply_patience;
        Bytes unasked;
        link_.note("unasked");
        for (Instant end = link_.now() + silence; link_.now() < std::min(end, deadline);) {
            wait_.has_lasted(link_.now() - start_);
            const auto byte =
                link_.read_signal(std::min<Duration>(std::min(end, deadline) - link_.now(), 50ms));
            if (byte && link_.now() > late_answers_end) {
                // It may be the rest of a download that was cut off.
                end = std::max(end, link_.now() + reply_patience);
                if (unasked.size() <= restart_notice.size()) {
                    unasked.push_back(*byte);
                }
            }
        }
        return !unasked.empty() && !std::ranges::equal(unasked, restart_notice);
    }

private:
    void send(const Preamble& preamble) {
        // A device that has spoken up since is no locked display.
        if (preamble.bytes.empty() || (heard_ != Heard::nothing && link_.medium() != Medium::i2c)) {
            return;
        }
        link_.note(preamble.meaning);
        link_.write(preamble.bytes);
        link_.drain();
        link_.pause(link_.medium() == Medium::i2c ? 0ms : 20ms);
    }

    [[nodiscard]] SearchResult verdict() const {
        if (heard_ == Heard::echo) {
            return {.stranger = Stranger::echoes};
        }
        // An I2C device speaks only when it is read.
        if (link_.medium() != Medium::i2c && (chatters_ || heard_ == Heard::stray_bytes)) {
            return {.stranger = Stranger::chatters};
        }
        return {.stranger = heard_ == Heard::nothing ? Stranger::none : Stranger::answers_nonsense,
                .near_miss = heard_ != Heard::nothing && noisy_.size() <= 2 && tried_.size() > 2};
    }

    Link& link_;
    Instant start_;
    LongWait wait_;
    Heard heard_ = Heard::nothing;
    bool chatters_ = false;
    std::set<Baud> tried_;
    std::set<Baud> noisy_;
};

} // namespace

std::vector<Baud> standard_rates() {
    return {{19200}, {115200}, {9600}, {57600}, {38400}, {28800}, {14400}, {76800}, {4800}, {2400}, {1200}};
}

// A UART bears about 4% either way.
std::vector<Baud> odd_rates() {
    std::vector<Baud> rates;
    for (int rate = 1'000'000; rate >= 290; rate = rate * 95 / 100) {
        rates.push_back({rate});
    }
    return rates;
}

Preamble unlocking() {
    return {modern_command(Op::lock, 0), "lock 0"};
}

Preamble replying_on(Medium medium) {
    return {modern_command(Op::reply_protocol, medium == Medium::i2c ? 0 : 1), "reply-protocol"};
}

std::optional<Answers> search_rates(Link& link, const std::vector<Baud>& rates, Duration patience,
                                    const Preamble& preamble) {
    return Search(link, no_observer()).ask_at_each(rates, {.patience = patience}, preamble);
}

SearchResult search(Link& link, const SearchPlan& plan, Observer& observer) {
    return Search(link, observer).run(plan);
}

void require_silence(Link& link, Observer& observer) {
    if (link.medium() != Medium::i2c &&
        Search(link, observer).speaks_unasked(wait_for_next_burst, link.now() + wait_for_next_burst)) {
        throw not_a_display(link, Stranger::chatters);
    }
}

Error not_a_display(const Link& link, Stranger stranger) {
    if (stranger == Stranger::echoes) {
        return {Failure::silent, fmt::format("no display is on {}: it echoes what it is sent", link.name()),
                "remove the loopback plug or the short between its data lines, or choose another port"};
    }
    if (stranger == Stranger::chatters) {
        return {Failure::silent,
                fmt::format("the port is sending data of its own: no display answers on {}", link.name()),
                "choose another port; `mo ports` lists them. If it is a display, keep off its keys, and let "
                "a download that was cut off run out"};
    }
    return {Failure::silent,
            fmt::format("the port answers nonsense: what is on {} does not answer as a display does",
                        link.name()),
            "choose another port; `mo ports` lists them. If it is a display, its rate may be slightly off: "
            "try `mo recover`"};
}

Error no_answer(const Link& link, const std::string& where) {
    return {Failure::silent, fmt::format("the display does not answer on {}{}", link.name(), where),
            "check its power and cable, then try `mo recover`"};
}

std::string at_rate(const Link& link) {
    return link.medium() == Medium::serial ? fmt::format(" at {} baud", link.baud().value) : "";
}

} // namespace mo
