#include "libmo/device/recover.hpp"

#include "libmo/device/probe.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

// The longest that a command's data can be short of: a direct bitmap of 255x255.
constexpr std::size_t longest_unfinished_command = 8200;

std::vector<Baud> rates_to_try(const Link& link, const Hints& hints) {
    std::vector rates =
        link.medium() == Medium::serial && !hints.baud ? standard_rates() : std::vector{link.baud()};
    if (link.medium() == Medium::serial) {
        rates.insert(rates.begin() + 1, hints.likely_rates.begin(), hints.likely_rates.end());
    }
    return rates;
}

std::optional<Answers> search_after_sending(Link& link, const std::vector<Baud>& rates, ByteView bytes,
                                            std::string_view meaning) {
    return at_each_rate(link, rates, [&] {
        link.note(meaning);
        link.write(bytes);
        link.drain();
        link.pause(50ms);
        return search_rates(link, {link.baud(), link.baud()});
    });
}

// The bytes are the same in every dialect that has the command; the others print nothing for them.
Bytes modern_command(Op op, int value) {
    return encode(CommandSet::of(newest_unit()).call(op, {value}));
}

std::optional<Answers> search_while_unlocking(Link& link, const Hints& hints) {
    return search_after_sending(link, rates_to_try(link, hints), modern_command(Op::lock, 0), "lock 0");
}

} // namespace

Display open_past_lock(const Connection& connection, Observer& observer) {
    auto link = open_link(connection);
    const Hints& hints = connection.hints;
    auto answers =
        link->medium() == Medium::i2c ? std::nullopt : search_rates(*link, rates_to_try(*link, hints));
    if (!answers && !connection.dry_run) {
        answers = search_while_unlocking(*link, hints);
    }
    const auto found = answers ? std::optional(identified_by(*answers, *link, hints)) : std::nullopt;
    return {std::move(link), connection, observer, found};
}

std::optional<Answers> search_thoroughly(Link& link, const Hints& hints, Names& findings,
                                         Observer& observer) {
    const std::vector<Baud> rates = rates_to_try(link, hints);
    const bool by_i2c = link.medium() == Medium::i2c;
    Bytes open_up = modern_command(Op::lock, 0);
    append(open_up, modern_command(Op::reply_protocol, by_i2c ? 0 : 1));
    struct Attempt {
        std::string_view doing;
        std::string_view finding;
        std::function<std::optional<Answers>()> search;
    };
    const std::array attempts{
        Attempt{"asking at each rate", "",
                [&] {
                    return search_after_sending(link, rates,
                                                by_i2c ? modern_command(Op::reply_protocol, 0) : Bytes{}, "");
                }},
        Attempt{"waiting for an open transfer to time out", "it was in the middle of a transfer",
                [&] {
                    link.pause(watchdog_time + 200ms);
                    return search_rates(link, rates);
                }},
        Attempt{"asking at non-standard rates",
                "its rate was not a standard one, and is known only to about 4%",
                [&] { return rates.size() > 1 ? search_odd_rates(link) : std::nullopt; }},
        // The rest send more than a lone question, and at a wrong rate that can open a command.
        Attempt{"lifting a lock", "it was locked against commands",
                [&] { return search_while_unlocking(link, hints); }},
        Attempt{"asking for replies on this port", "it was sending its replies to the other port",
                [&] { return search_after_sending(link, rates, open_up, "lock 0, reply-protocol"); }},
        Attempt{"finishing an open command", "it was waiting for the rest of a command",
                [&] {
                    return search_after_sending(link, {link.baud()}, Bytes(longest_unfinished_command, 0),
                                                "filler");
                }},
    };
    for (const Attempt& attempt : attempts) {
        if (&attempt != attempts.data()) {
            observer.warning(fmt::format("no answer; {}", attempt.doing));
        }
        if (const auto answers = attempt.search()) {
            if (!attempt.finding.empty()) {
                findings.emplace_back(attempt.finding);
            }
            return answers;
        }
    }
    return std::nullopt;
}

} // namespace mo
