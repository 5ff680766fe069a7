#include "libmo/device/rescue/recover.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

// The longest that a command's data can be short of: a direct bitmap of 255x255.
constexpr std::size_t longest_unfinished_command = 8200;

struct Attempt {
    std::string_view doing;
    std::string finding;
    std::vector<Baud> rates;
    Duration patience;
    Preamble preamble;
};

std::vector<Attempt> further_attempts(const Link& link, const Hints& hints) {
    const std::vector<Baud> rates = rates_to_try(link, hints);
    const std::vector<Baud> odd =
        link.medium() == Medium::serial && !hints.baud ? odd_rates() : std::vector<Baud>{};
    const std::string odd_rate = "its rate was not a standard one, and is known only to about 4%";
    const std::string locked = "it was locked against commands";
    Preamble opening_up{unlocking().bytes, "lock 0, reply-protocol"};
    append(opening_up.bytes, replying_on(link.medium()).bytes);
    return {{"asking at non-standard rates", odd_rate, odd, odd_rate_patience, {}},
            // The rest send more than a lone question, and at a wrong rate that can open a command.
            {"lifting a lock", locked, link.medium() == Medium::i2c ? std::vector<Baud>{} : rates,
             reply_patience, unlocking()},
            {"asking for replies on this port",
             link.medium() == Medium::i2c ? locked : "it was sending its replies to the other port", rates,
             reply_patience, opening_up},
            {"finishing an open command",
             "it was waiting for the rest of a command",
             {link.baud()},
             reply_patience,
             {Bytes(longest_unfinished_command, 0), "filler"}},
            {"lifting a lock at non-standard rates", locked + "; " + odd_rate, odd, odd_rate_patience,
             unlocking()}};
}

} // namespace

std::optional<Answers> search_thoroughly(Link& link, const Hints& hints, Names& findings,
                                         Observer& observer) {
    const SearchResult usual = search(link, {rates_to_try(link, hints)}, observer);
    if (usual.answers) {
        if (usual.after_waiting) {
            findings.emplace_back("it was in the middle of a transfer");
        }
        return usual.answers;
    }
    for (const Attempt& attempt : further_attempts(link, hints)) {
        if (usual.stranger != Stranger::none && !(usual.near_miss && attempt.preamble.bytes.empty())) {
            throw not_a_display(link, usual.stranger);
        }
        if (attempt.rates.empty()) {
            continue;
        }
        observer.warning(fmt::format("no answer; {}", attempt.doing));
        if (const auto answers = search_rates(link, attempt.rates, attempt.patience, attempt.preamble)) {
            findings.push_back(attempt.finding);
            return answers;
        }
    }
    return std::nullopt;
}

} // namespace mo
