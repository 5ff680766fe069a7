#include "libmo/device/rescue/rescue.hpp"
#include "libmo/protocol/command_set.hpp"

#include <fmt/format.h>

namespace mo::device {
namespace {

// The longest that a command's data can be short of: a direct bitmap of 255x255.
constexpr std::size_t longest_unfinished_command = 8200;

constexpr std::string_view odd_rate_finding = "its baud rate was not a standard one";

struct Attempt {
    std::string_view doing;
    std::string finding;
    std::vector<Baud> baud_rates;
    Duration timeout;
    Preamble preamble;
};

std::vector<Attempt> further_attempts(const Link& link, const Hints& hints) {
    const std::vector<Baud> baud_rates = baud_rates_to_try(link, hints);
    const std::vector<Baud> odd =
        link.traits().sets_baud && !hints.baud ? odd_baud_rates() : std::vector<Baud>{};
    const std::string odd_rate = fmt::format("{}, and is known only to about 4%", odd_rate_finding);
    const std::string locked = "it was locked against commands";
    Preamble opening_up{unlocking().bytes, "lock 0, reply-protocol"};
    append(opening_up.bytes, replying_on(link.traits().reaches).bytes);
    return {
        {"asking at non-standard baud rates", odd_rate, odd, odd_baud_timeout, {}},
        // The rest send more than a lone query, and at a wrong baud rate that can open a command.
        {"lifting a lock", locked, link.traits().reaches == Interface::i2c ? std::vector<Baud>{} : baud_rates,
         usual_reply_timeout, unlocking()},
        {"asking for replies on this port",
         link.traits().reaches == Interface::i2c ? locked : "it was sending its replies to the other port",
         baud_rates, usual_reply_timeout, opening_up},
        {"finishing an open command",
         "it was waiting for the rest of a command",
         {baud_rates.front()},
         usual_reply_timeout,
         {Bytes(longest_unfinished_command, 0), "filler"}},
        // One owner's LK202-24-USB was silent from backlight-on until a clear [field].
        {"clearing the screen",
         "it was silent until its screen was cleared",
         baud_rates,
         usual_reply_timeout,
         {encode(CommandSet::of(newest_unit()).call(Op::clear)), "clear"}},
        {"lifting a lock at non-standard baud rates", locked + "; " + odd_rate, odd, odd_baud_timeout,
         unlocking()}};
}

} // namespace

std::optional<Rediscovered> search_thoroughly(Link& link, const Hints& hints, Names& findings,
                                              Observer& observer) {
    // The port's last baud rate may be such a one.
    const auto add_finding = [&](std::string finding) {
        if (link.traits().sets_baud && std::ranges::count(standard_baud_rates(), link.baud()) == 0 &&
            finding.find(odd_rate_finding) == std::string::npos) {
            finding += (finding.empty() ? "" : "; ") + std::string(odd_rate_finding);
        }
        if (!finding.empty()) {
            findings.push_back(finding);
        }
    };
    const SearchResult usual = search(link, {baud_rates_to_try(link, hints)}, observer);
    if (usual.answers) {
        add_finding(usual.after_waiting ? "it was in the middle of a transfer" : "");
        return Rediscovered{*usual.answers, !usual.after_waiting};
    }
    for (Attempt& attempt : further_attempts(link, hints)) {
        if (usual.problem != PortProblem::none && !(usual.near_miss && attempt.preamble.bytes.empty())) {
            throw not_a_display(link, usual.problem);
        }
        if (attempt.baud_rates.empty()) {
            continue;
        }
        observer.warning(fmt::format("no answer; {}", attempt.doing));
        attempt.preamble.awaits_late_answer = !attempt.preamble.bytes.empty();
        if (const auto answers = probe_at(link, attempt.baud_rates, attempt.timeout, attempt.preamble)) {
            add_finding(attempt.finding);
            return Rediscovered{*answers};
        }
    }
    return std::nullopt;
}

} // namespace mo::device
