#include "libmo/device/probe/search.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace mo::device {
namespace {

constexpr Duration longest_search = 9200ms;
// On a noisy line, the first round leaves this much time to learn whether the noise comes unasked.
constexpr Duration time_for_listening = 2700ms;
constexpr Duration time_for_last_try = 1s;
// What was heard may have been a slow stream, which only its next burst tells from wrong answers.
constexpr Duration wait_for_next_burst = 3500ms;
// A network port is allowed this, and the usual timeout on top, without being asked.
constexpr Duration longest_network_round_trip = 2s;
constexpr Duration time_for_late_answers = 15s;
// A display that replies by I2C already does so within this.
constexpr Duration i2c_probe_timeout = 60ms;

Bytes modern_command(Op op, int value) {
    return encode(CommandSet::of(newest_unit()).call(op, {value}));
}

Duration possible_round_trip_of(const Link& link) {
    return link.is_network() && !link.reply_timeout() ? longest_network_round_trip : 0s;
}

class Search {
public:
    Search(Link& link, Observer& observer)
        : link_(link), start_(link.now()), wait_(observer, "an answer on " + link.name()) {}

    std::optional<Answers> ask_at_each(const std::vector<Baud>& baud_rates, ProbeOptions options,
                                       const Preamble& preamble, Instant noisy_deadline = Instant::max()) {
        const Baud before = link_.baud();
        options.timeout = std::min(options.timeout, link_.reply_timeout().value_or(options.timeout));
        for (const Baud baud : baud_rates) {
            options.deadline =
                std::min(options.deadline, options.line_is_noisy ? noisy_deadline : Instant::max());
            if (link_.now() >= options.deadline || heard_ == Heard::echo) {
                break;
            }
            if (!switch_to(baud)) {
                continue;
            }
            send(preamble);
            options.line_is_suspect = sends_unasked_ || heard_ != Heard::nothing;
            const Query query{baud, link_.now()};
            const ProbeResult result = probe_display(link_, options);
            if (result.answers) {
                return result.answers;
            }
            options.possible_round_trip = {};
            record_failure(query, result);
            options.line_is_noisy = options.line_is_noisy || result.heard != Heard::nothing;
        }
        switch_to(before);
        return std::nullopt;
    }

    SearchResult run(const SearchPlan& plan) {
        SearchResult result = find(plan);
        result.tried_other_rates =
            std::ranges::any_of(tried_, [&](Baud baud) { return baud != link_.baud(); });
        return result;
    }

    /// Sends nothing, until the line has been silent for so long. Bytes that may be late answers do not
    /// count.
    bool speaks_unasked(Duration silence, Instant deadline) {
        const Instant start = link_.now();
        const bool had_heard = first_heard_.has_value();
        Bytes heard; // only its start is kept
        std::optional<Instant> last_unasked;
        const auto is_restart = [&] { return !had_heard && std::ranges::equal(heard, restart_notice); };
        const auto late_answers_end = [&] { return start + usual_reply_timeout + longest_delay(); };
        const auto end = [&] {
            if (!last_unasked && !is_restart() && longest_delay() > 0s) {
                return late_answers_end() + wait_for_next_burst;
            }
            // It may be the rest of a download that was cut off.
            return std::min(deadline,
                            std::max(start + silence, last_unasked.value_or(start) + usual_reply_timeout));
        };
        link_.annotate("unasked");
        while (link_.now() < end()) {
            wait_.update(link_.now() - start_);
            const auto byte = link_.read_signal_until(std::min(end(), link_.now() + 50ms));
            if (!byte) {
                continue;
            }
            first_heard_ = first_heard_.value_or(link_.now());
            last_unasked = link_.now() > late_answers_end() ? link_.now() : last_unasked;
            if (heard.size() <= restart_notice.size()) {
                heard.push_back(*byte);
            }
        }
        if (is_restart()) {
            first_heard_.reset();
        }
        if (longest_delay() > 0s) {
            heard_ = std::max(heard_, Heard::stray_bytes);
        }
        return last_unasked && !std::ranges::equal(heard, restart_notice);
    }

    [[nodiscard]] bool heard_echo() const { return heard_ == Heard::echo; }

private:
    struct Query {
        Baud baud;
        Instant time;
    };

    SearchResult find(const SearchPlan& plan) {
        ProbeOptions options{.possible_round_trip = plan.waits ? possible_round_trip_of(link_) : 0s};
        // There are two rounds. Each baud rate costs a query, and by RFC 2217 an exchange with the server.
        options.deadline = start_ + longest_search + (2 * options.possible_round_trip) +
                           (4 * std::ssize(plan.baud_rates) * link_.latency_allowance());
        const Preamble greeting =
            link_.traits().reaches == Interface::i2c ? replying_on(Interface::i2c) : Preamble{};
        if (auto answers =
                ask_at_each(plan.baud_rates, options, greeting, options.deadline - time_for_listening)) {
            return {answers};
        }
        if (heard_ == Heard::echo || (!plan.waits && heard_ == Heard::nothing)) {
            return diagnosis();
        }
        sends_unasked_ =
            speaks_unasked(heard_ == Heard::nothing ? watchdog_time + 200ms : wait_for_next_burst,
                           options.deadline - time_for_last_try);
        if (!sends_unasked_ && longest_delay() > 0s) {
            const Instant start = link_.now();
            if (auto answers = await_late_answers()) {
                const Duration allowed =
                    link_.reply_timeout().value_or(usual_reply_timeout + possible_round_trip_of(link_));
                return link_.round_trip() > allowed ? SearchResult{.problem = PortProblem::answers_late}
                                                    : SearchResult{answers};
            }
            options.deadline = std::max(options.deadline, start + time_for_last_try) + (link_.now() - start);
        }
        Preamble preamble =
            plan.lift_lock && heard_ == Heard::nothing && !sends_unasked_ ? unlocking() : Preamble{};
        const bool claims = plan.claim_replies && heard_ == Heard::nothing && !sends_unasked_;
        append(preamble.bytes, (claims ? replying_on(link_.traits().reaches) : greeting).bytes);
        if (auto answers = ask_at_each(plan.baud_rates, options, preamble)) {
            return {answers, true};
        }
        return diagnosis();
    }

    bool switch_to(Baud baud) {
        wait_.update(link_.now() - start_);
        if (baud != link_.baud()) {
            link_.drain();
        }
        return baud == link_.baud() || link_.try_baud(baud);
    }

    void record_failure(Query query, const ProbeResult& result) {
        tried_.insert(query.baud);
        if (result.heard != Heard::nothing) {
            noisy_.insert(query.baud);
        }
        heard_ = std::max(heard_, result.heard);
        first_heard_ = first_heard_ ? first_heard_ : result.first_heard;
        if (!first_heard_ && std::ranges::count(unanswered_, query.baud, &Query::baud) == 0) {
            unanswered_.push_back(query);
        }
    }

    /// How late the first byte was, if it answered the first query. 0 if nothing can have been late.
    [[nodiscard]] Duration longest_delay() const {
        return first_heard_ && !unanswered_.empty() ? *first_heard_ - unanswered_.front().time : 0s;
    }

    // The first byte may have answered any query before it, so each is asked again and given that long.
    // But where every query got something, the baud rate makes no difference, and the first will do.
    std::optional<Answers> await_late_answers() {
        const auto queries =
            std::span(unanswered_).first(heard_ == Heard::wrong_answers ? 1 : unanswered_.size());
        const Instant first_heard = first_heard_.value_or(start_);
        const Instant deadline = link_.now() + time_for_late_answers;
        const Baud before = link_.baud();
        for (const Query& query : queries) {
            if (link_.now() >= deadline || !switch_to(query.baud)) {
                break;
            }
            const ProbeResult result =
                probe_display(link_, {.possible_round_trip = first_heard - query.time});
            if (result.answers) {
                return result.answers;
            }
            if (result.heard != Heard::nothing) {
                heard_ = result.heard == Heard::echo ? Heard::echo : heard_;
                break;
            }
        }
        switch_to(before);
        return std::nullopt;
    }

    void send(const Preamble& preamble) {
        // A device that has spoken up since is no locked display.
        if (preamble.bytes.empty() || (heard_ != Heard::nothing && !link_.traits().is_polled)) {
            return;
        }
        // With Remember on, the choice of the reply port would be saved. So it is sent only where it is
        // needed.
        if (link_.traits().is_polled && heard_ == Heard::nothing && ask_type(link_, i2c_probe_timeout)) {
            return;
        }
        link_.annotate(preamble.meaning);
        link_.write(preamble.bytes);
        link_.drain();
        link_.pause(link_.traits().is_polled ? 0ms : 20ms);
    }

    [[nodiscard]] SearchResult diagnosis() const {
        if (heard_ == Heard::echo) {
            return {.problem = PortProblem::echoes};
        }
        // An I2C device speaks only when it is read.
        if (!link_.traits().is_polled && (sends_unasked_ || heard_ == Heard::stray_bytes)) {
            return {.problem = PortProblem::sends_unasked};
        }
        return {.problem = heard_ == Heard::nothing ? PortProblem::none : PortProblem::answers_nonsense,
                .near_miss = heard_ != Heard::nothing && noisy_.size() <= 2 && tried_.size() > 2};
    }

    Link& link_;
    Instant start_;
    WaitNotice wait_;
    Heard heard_ = Heard::nothing;
    bool sends_unasked_ = false;
    std::set<Baud> tried_;
    std::set<Baud> noisy_;
    std::optional<Instant> first_heard_;
    std::vector<Query> unanswered_; ///< before anything was heard; the first at each baud rate
};

} // namespace

std::vector<Baud> standard_baud_rates() {
    return {{19200}, {115200}, {9600}, {57600}, {38400}, {28800}, {14400}, {76800}, {4800}, {2400}, {1200}};
}

// A UART bears about 4% either way.
std::vector<Baud> odd_baud_rates() {
    std::vector<Baud> baud_rates;
    for (int baud = 1'000'000; baud >= 290; baud = baud * 95 / 100) {
        baud_rates.push_back({baud});
    }
    return baud_rates;
}

Preamble unlocking() {
    return {modern_command(Op::lock, 0), "lock 0"};
}

Preamble replying_on(Interface port) {
    return {modern_command(Op::reply_protocol, static_cast<int>(port)), "reply-protocol"};
}

std::optional<Answers> probe_at(Link& link, const std::vector<Baud>& baud_rates, Duration timeout,
                                const Preamble& preamble) {
    Search search(link, no_observer());
    const Duration possible = link.round_trip() > timeout   ? 0s
                              : preamble.awaits_late_answer ? longest_network_round_trip
                                                            : possible_round_trip_of(link);
    const auto answers =
        search.ask_at_each(baud_rates, {.timeout = timeout, .possible_round_trip = possible}, preamble);
    if (search.heard_echo()) {
        throw not_a_display(link, PortProblem::echoes);
    }
    return answers;
}

SearchResult search(Link& link, const SearchPlan& plan, Observer& observer) {
    return Search(link, observer).run(plan);
}

void require_silent_port(Link& link, Observer& observer) {
    if (!link.traits().is_polled &&
        Search(link, observer).speaks_unasked(wait_for_next_burst, link.now() + wait_for_next_burst)) {
        throw not_a_display(link, PortProblem::sends_unasked);
    }
}

Error not_a_display(const Link& link, PortProblem problem) {
    if (problem == PortProblem::echoes) {
        return {
            reason::port_echoes,
            fmt::format("{} cannot be used, and nothing was changed: it echoes what it is sent", link.name()),
            "turn off local echo in the adapter or the device server, or use a four-wire adapter in place of "
            "a two-wire one. If no display is there, remove the loopback plug or choose another port"};
    }
    if (problem == PortProblem::answers_late) {
        constexpr Duration step = 100ms;
        return {
            reason::reply_too_late,
            fmt::format("the link is too slow for the reply timeout: the display on {} answers after {} ms",
                        link.name(), link.round_trip() / 1ms),
            advice::raise_reply_timeout(((link.round_trip() * 3 / 2 / step) + 1) * step / 1ms)};
    }
    if (problem == PortProblem::sends_unasked) {
        return {reason::not_a_display,
                fmt::format("the port is sending data of its own: no display answers on {}", link.name()),
                "choose another port; `mo ports` lists them. If it is a display, keep off its keys, and let "
                "a download that was cut off run out. On a very slow link, " +
                    advice::wait_longer()};
    }
    return {
        reason::not_a_display,
        fmt::format("the port answers nonsense: what is on {} does not answer as a display does",
                    link.name()),
        "choose another port; `mo ports` lists them. If it is a display, its baud rate may be slightly off: "
        "try `mo recover`"};
}

Error no_answer(const Link& link, const std::string& where) {
    return {Failure::silent, fmt::format("the display does not answer on {}{}", link.name(), where),
            "check its power and cable, then try `mo recover`"};
}

std::string at_baud_rate(const Link& link) {
    return link.traits().sets_baud ? fmt::format(" at {} baud", link.baud().value) : "";
}

} // namespace mo::device
