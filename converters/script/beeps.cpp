#include "converters/script/beeps.hpp"

#include "libmo/protocol/parser.hpp"

#include <fmt/format.h>

#include <utility>

namespace mo::script {
namespace {

Bytes beep_within(const Call& delay, Call beep, int left_ms) {
    beep.numbers[1] = left_ms > delay[0] ? delay[0] - 1 : left_ms;
    return left_ms > 0 ? encode(beep) : Bytes{};
}

} // namespace

Breach Beeps::follow(const Call& call) {
    if (call.op() == Op::buzz) {
        sounding_ms_ = call[1];
    }
    return call.op() == Op::delay ? follow_wait(call[0]) : std::nullopt;
}

Breach Beeps::follow_wait(int ms) {
    const int beep_ms = std::exchange(sounding_ms_, 0);
    return beep_ms > ms
               ? Breach(fmt::format("the beep of {} ms before it outlasts this delay of {} ms", beep_ms, ms))
               : std::nullopt;
}

void spread_long_beeps(Script& script, const CommandSet& commands) {
    Bytes* beep_bytes = nullptr;
    for (Script::Step& step : script.steps) {
        auto* send = std::get_if<Script::Send>(&step.action);
        if (send == nullptr) {
            continue;
        }
        const std::vector<Call> calls = calls_in(commands, send->bytes);
        const auto is_all = [&](Op op) {
            return !calls.empty() && std::ranges::count(calls, op, &Call::op) == std::ssize(calls) &&
                   send->bytes.size() == calls.size() * encode(calls[0]).size();
        };
        if (is_all(Op::buzz) && calls.size() == 1) {
            beep_bytes = &send->bytes;
        } else if (is_all(Op::delay) && calls.size() > 1 && beep_bytes != nullptr) {
            const Call beep = calls_in(commands, *beep_bytes).at(0);
            *beep_bytes = beep[1] > 0 ? beep_within(calls[0], beep, beep[1]) : *beep_bytes;
            send->bytes = encode(calls[0]);
            int left_ms = beep[1] - calls[0][0];
            for (const Call& delay : std::span(calls).subspan(1)) {
                append(send->bytes, beep_within(delay, beep, left_ms));
                append(send->bytes, encode(delay));
                left_ms -= delay[0];
            }
        }
        if (std::ranges::count(calls, Op::delay, &Call::op) > 0) {
            beep_bytes = nullptr;
        }
    }
}

} // namespace mo::script
