#include "libmo/device/probe/presence.hpp"

#include "libmo/device/probe/search.hpp"
#include "libmo/protocol/lock.hpp"

#include <random>

namespace mo::device {
namespace {

constexpr int most_presence_queries = 4;
constexpr std::size_t longest_presence = 64;
constexpr Duration end_of_answers = 60ms;
// Below the byte that `mo live` uses.
constexpr int presence_address = 251;

Duration timeout_on(const Link& link) {
    return link.may_stall() ? 2s : usual_reply_timeout;
}

void ask_again(Link& link, const Bytes& queries) {
    link.discard();
    link.annotate("is the same display still there?");
    link.write(queries);
}

std::optional<Presence> answered(Link& link, const Bytes& queries) {
    Bytes last;
    for (int tries = 0; tries < most_presence_queries; ++tries) {
        ask_again(link, queries);
        const auto first = link.read_signal(timeout_on(link));
        if (!first) {
            break;
        }
        Bytes answers{*first};
        // By I2C there is no end: an empty buffer reads as zeros.
        append(answers, link.traits().is_polled ? Bytes{} : link.read(longest_presence, end_of_answers));
        if (answers == std::exchange(last, answers)) {
            return Presence{link.baud(), queries, answers};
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
    Bytes queries = encode(commands.call(Op::read_type));
    if (!display.link().traits().longest_reply) {
        for (const Op op :
             {Op::read_version, Op::read_customer_data, Op::read_serial_number, Op::read_free_space}) {
            append(queries, commands.has(op) ? encode(commands.call(op)) : Bytes{});
        }
        if (commands.has(Op::scratchpad)) {
            Bytes mark;
            append_little_endian(mark, std::random_device{}() & 0x7F7F7F7F, 4);
            display.send(commands.call(Op::scratchpad, {presence_address}, mark));
            append(queries, encode(commands.call(Op::read_scratchpad, {presence_address, 4})));
        }
    }
    display.sync();
    if (lock) {
        const Bytes unlocking = encode(commands.call(Op::lock, {0}));
        queries.insert(queries.begin(), unlocking.begin(), unlocking.end());
        append(queries, encode(commands.call(Op::lock, {*lock & commands.traits().lock_bits})));
    }
    // On a poor line, a long answer may never come twice alike.
    const auto presence = answered(display.link(), queries);
    return presence || lock ? presence : presence_on(display.link());
}

std::optional<Presence> presence_on(Link& link) {
    return answered(link, encode(CommandSet::of(newest_unit()).call(Op::read_type)));
}

bool is_present(Link& link, const Presence& unit) {
    for (int tries = 0; tries < most_presence_queries; ++tries) {
        ask_again(link, unit.queries);
        const Bytes answers = link.read(unit.answers.size(), timeout_on(link));
        if (answers.size() < unit.answers.size() || answers == unit.answers) {
            return answers == unit.answers;
        }
        link.pause(end_of_answers);
    }
    return false;
}

bool AccessSettings::locks_commands() const {
    return is_locked(lock, Lock::commands);
}

std::optional<Presence> poll_for_display(Link& link, std::optional<Baud> named_baud,
                                         const AccessSettings& access, int round) {
    constexpr int rounds_an_unlocking = 4;
    const bool has_rates = link.traits().sets_baud;
    const Baud usual = named_baud.value_or(factory_baud);
    const Baud provisioned = has_rates ? access.baud.value_or(usual) : link.baud();
    std::vector baud_rates{link.baud()};
    if (provisioned != link.baud()) {
        baud_rates.push_back(provisioned);
    }
    if (const std::vector<Baud> others = standard_baud_rates(); has_rates && !named_baud && round % 2 == 1) {
        baud_rates.push_back(others[1 + (static_cast<std::size_t>(round / 2) % (others.size() - 1))]);
    }
    if (probe_at(link, baud_rates, usual_reply_timeout,
                 link.traits().reaches == Interface::i2c ? replying_on(Interface::i2c) : Preamble{})) {
        return presence_on(link);
    }
    // A display that has been here before may be locked, or reply by I2C. What speaks by itself is sent
    // nothing but queries.
    Preamble opening = access.locks_commands() ? unlocking() : Preamble{{}, "reply-protocol"};
    append(opening.bytes, access.replies_by_i2c ? replying_on(link.traits().reaches).bytes : Bytes{});
    if (opening.bytes.empty() || round % rounds_an_unlocking != 1 || link.read_signal(1s)) {
        return std::nullopt;
    }
    const auto answers = probe_at(link, {provisioned}, usual_reply_timeout, opening);
    auto presence = answers ? presence_on(link) : std::nullopt;
    if (answers && access.locks_commands()) {
        const int bits = traits_of(identity_from(*answers).value_or(newest_unit())).lock_bits;
        link.write(encode(CommandSet::of(newest_unit()).call(Op::lock, {access.lock & bits})));
        link.drain();
    }
    return presence;
}

} // namespace mo::device
