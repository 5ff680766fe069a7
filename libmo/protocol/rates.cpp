#include "libmo/protocol/rates.hpp"

#include "libmo/base/advice.hpp"
#include "libmo/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

// Before firmware 8.0, a non-standard rate is given as a divisor of this.
constexpr int divided_rate = 2'000'000;

} // namespace

Call rate_call(const CommandSet& commands, Baud rate) {
    const Command* standard = commands.find(Op::baud);
    if (commands.unit().model->has(Feature::write_only)) {
        throw Error(Failure::unsupported,
                    fmt::format("a {} cannot confirm a new baud rate, so mo does not change it",
                                commands.unit().name()),
                    advice::give_present_baud_rate());
    }
    if (standard == nullptr) {
        throw Error(Failure::unsupported,
                    fmt::format("the {} sets its baud rate by jumpers", commands.unit().name()),
                    "for 19200 fit J1 and J2; for 9600, J2 alone; for 2400, J1 alone; for 1200, neither");
    }
    for (const Choice& choice : standard->params[0].choices) {
        if (choice.name == std::to_string(rate.value)) {
            return commands.call(Op::baud, {choice.value});
        }
    }
    Names ways{valid_values(standard->params[0])};
    if (const Command* custom = commands.find(Op::custom_baud)) {
        if (rate.value >= custom->params[0].min && rate.value <= custom->params[0].max) {
            return commands.call(Op::custom_baud, {rate.value});
        }
        ways.push_back("any from " + valid_values(custom->params[0]));
    } else if (const Command* divided = commands.find(Op::baud_divisor)) {
        const int divisor = std::clamp(((divided_rate + (rate.value / 2)) / rate.value) - 1,
                                       divided->params[0].min, divided->params[0].max);
        if (rates_agree(rate, Baud{divided_rate / (divisor + 1)})) {
            return commands.call(Op::baud_divisor, {divisor});
        }
        ways.emplace_back("any within 2% of 2,000,000 divided by a whole number from 13 to 2048");
    }
    throw Error(Failure::unsupported,
                fmt::format("the {} cannot run at {} baud. Nothing was changed.", to_string(commands.unit()),
                            rate.value),
                "its baud rates are " + join(ways, ", or "));
}

bool changes_rate(Op op) {
    return op == Op::baud || op == Op::custom_baud || op == Op::baud_divisor;
}

std::optional<Baud> rate_set_by(const Call& call) {
    if (call.op() == Op::custom_baud) {
        return Baud{call[0]};
    }
    if (call.op() == Op::baud_divisor) {
        return Baud{divided_rate / (call[0] + 1)};
    }
    const auto name = call.op() == Op::baud ? choice_name(call.command->params[0], call[0]) : std::nullopt;
    return name ? std::optional(Baud{std::stoi(*name)}) : std::nullopt;
}

} // namespace mo
