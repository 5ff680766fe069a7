#include "libmo/device/probe/arrival.hpp"

#include "libmo/device/probe/search.hpp"
#include "libmo/protocol/lock.hpp"

namespace mo {

bool Access::locks_commands() const {
    return is_locked(lock, Lock::commands);
}

std::optional<Presence> poll_for_display(Link& link, std::optional<Baud> named_baud, const Access& access,
                                         int round) {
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
    // nothing but questions.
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

} // namespace mo
