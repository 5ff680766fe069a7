// An I2C bus with one emulated display on it, and the troubles that real ones have. It has no clock, and none
// of the host's timings.
#pragma once

#include "libmo/emulator/unit.hpp"

#include <deque>

namespace mo::test {

struct BusFaults {
    /// A reply is ready this long after the display has made it. Until then, reads give zeros.
    Duration reply_delay = 1ms;
    /// A byte that follows the last sooner than this is acknowledged, and lost.
    Duration byte_gap{};
    /// Likewise for a byte that follows any transaction sooner than this.
    Duration transaction_gap{};
    /// One in so many transactions is not acknowledged, as by a busy display.
    int busy_period = 5;
};

class EmulatedBus {
public:
    EmulatedBus(emulator::Unit& unit, BusFaults faults) : unit_(unit), faults_(faults) {}

    /// One transaction, at a moment of the display's clock. False if it is not acknowledged.
    bool transact(Instant now, int address, bool reads, std::span<Byte> bytes) {
        collect_replies(now);
        const bool is_early = std::exchange(last_transaction_, now) + faults_.transaction_gap > now;
        if (address != unit_.state().live.i2c_address || ++transactions_ % faults_.busy_period == 0 ||
            !unit_.has_room()) {
            return false;
        }
        for (Byte& byte : bytes) {
            if (reads) {
                byte = next_reply(now);
            } else if (std::exchange(last_byte_, now) + faults_.byte_gap <= now && !is_early) {
                unit_.receive(byte);
            }
        }
        collect_replies(now);
        return true;
    }

private:
    void collect_replies(Instant now) {
        constexpr std::size_t reply_buffer = 16;
        unit_.advance_to(now);
        for (const emulator::SentByte& sent : unit_.take_output()) {
            if (sent.port == emulator::Port::i2c && replies_.size() < reply_buffer) {
                replies_.emplace_back(sent.not_before + faults_.reply_delay, sent.value);
            }
        }
    }

    Byte next_reply(Instant now) {
        if (replies_.empty() || replies_.front().first > now) {
            return 0;
        }
        const Byte byte = replies_.front().second;
        replies_.pop_front();
        return byte;
    }

    emulator::Unit& unit_;
    BusFaults faults_;
    std::deque<std::pair<Instant, Byte>> replies_;
    Instant last_byte_;
    Instant last_transaction_;
    int transactions_ = 0;
};

} // namespace mo::test
