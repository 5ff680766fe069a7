// A link that plays a display's part from a table.
#pragma once

#include "libmo/link/link.hpp"
#include "tests/support/support.hpp"

#include <algorithm>
#include <deque>

namespace mo::test {

/// Plays a display's part from a table such as the manuals print, with no emulator involved. A row's answer
/// is given only when the host has sent exactly that row's bytes; a byte that comes early or is wrong fails
/// the test.
class ScriptedLink final : public Link {
public:
    struct Row {
        std::string host;
        std::string unit;
    };

    explicit ScriptedLink(const std::vector<Row>& rows)
        : Link("scripted", serial_line, factory_baud), rows_(rows.begin(), rows.end()) {}

    [[nodiscard]] bool finished() const { return rows_.empty() && sent_.empty() && answer_.empty(); }
    [[nodiscard]] Instant now() const override { return now_; }

    /// How long after the last byte was written the baud rate last changed.
    Duration wait_before_switch{};

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        CHECK_MESSAGE(answer_.empty(), "the host went on before it had read the answer");
        append(sent_, bytes);
        last_write_ = now_;
        const Bytes expected = rows_.empty() ? Bytes{} : hex(rows_.front().host);
        if (sent_.size() >= expected.size()) {
            REQUIRE(sent_ == expected);
            answer_ = hex(rows_.front().unit);
            rows_.pop_front();
            sent_.clear();
        }
        return bytes.size();
    }

    Bytes receive(std::size_t most, Duration wait) override {
        now_ += answer_.empty() ? wait : 1ms;
        return take_front(answer_, most);
    }

    std::optional<Baud> apply_baud(Baud rate) override {
        wait_before_switch = now_ - last_write_;
        return rate;
    }
    void sleep(Duration time) override { now_ += time; }

    std::deque<Row> rows_;
    Bytes sent_;
    Bytes answer_;
    Instant now_;
    Instant last_write_;
};

} // namespace mo::test
