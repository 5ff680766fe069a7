#include "libmo/device/probe/presence.hpp"

#include <random>

namespace mo {
namespace {

constexpr int most_presence_questions = 4;
constexpr std::size_t longest_presence = 64;
constexpr Duration end_of_answers = 60ms;
// Below the byte that `mo live` uses.
constexpr int presence_address = 251;

Duration timeout_on(const Link& link) {
    return link.may_stall() ? 2s : usual_reply_timeout;
}

void ask_again(Link& link, const Bytes& questions) {
    link.discard();
    link.note("is the same display still there?");
    link.write(questions);
}

std::optional<Presence> answered(Link& link, const Bytes& questions) {
    Bytes last;
    for (int tries = 0; tries < most_presence_questions; ++tries) {
        ask_again(link, questions);
        const auto first = link.read_signal(timeout_on(link));
        if (!first) {
            break;
        }
        Bytes answers{*first};
        // By I2C there is no end: an empty buffer reads as zeros.
        append(answers, link.traits().is_polled ? Bytes{} : link.read(longest_presence, end_of_answers));
        if (answers == std::exchange(last, answers)) {
            return Presence{link.baud(), questions, answers};
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Presence> presence_of(Display& display, std::optional<int> lock) {
    const CommandSet& commands = display.commands();
    if (!display.type()) {
        return std::nullopt;
    }
    Bytes questions = encode(commands.call(Op::read_type));
    if (!display.link().traits().longest_reply) {
        for (const Op op :
             {Op::read_version, Op::read_customer_data, Op::read_serial_number, Op::read_free_space}) {
            append(questions, commands.has(op) ? encode(commands.call(op)) : Bytes{});
        }
        if (commands.has(Op::scratchpad)) {
            Bytes mark;
            append_little_endian(mark, std::random_device{}() & 0x7F7F7F7F, 4);
            display.send(commands.call(Op::scratchpad, {presence_address}, mark));
            append(questions, encode(commands.call(Op::read_scratchpad, {presence_address, 4})));
        }
    }
    display.sync();
    if (lock) {
        const Bytes unlocking = encode(commands.call(Op::lock, {0}));
        questions.insert(questions.begin(), unlocking.begin(), unlocking.end());
        append(questions, encode(commands.call(Op::lock, {*lock & commands.traits().lock_bits})));
    }
    // On a poor line, a long answer may never come twice alike.
    const auto presence = answered(display.link(), questions);
    return presence || lock ? presence : presence_on(display.link());
}

std::optional<Presence> presence_on(Link& link) {
    return answered(link, encode(CommandSet::of(newest_unit()).call(Op::read_type)));
}

bool is_present(Link& link, const Presence& unit) {
    for (int tries = 0; tries < most_presence_questions; ++tries) {
        ask_again(link, unit.questions);
        const Bytes answers = link.read(unit.answers.size(), timeout_on(link));
        if (answers.size() < unit.answers.size() || answers == unit.answers) {
            return answers == unit.answers;
        }
        link.pause(end_of_answers);
    }
    return false;
}

} // namespace mo
