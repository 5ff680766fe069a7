// What is no display must not be taken for one, and a display among noise must be.
#include "libmo/device/rescue/rescue.hpp"
#include "libmo/emulator/uart.hpp"
#include "libmo/protocol/parser.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/sweeping.hpp"
#include "tests/support/typical_units.hpp"

#include <deque>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

/// A device that sends a burst every so often, or something after every write, at any rate. Time is virtual.
class StrangerLink final : public Link {
public:
    StrangerLink() : Link("stranger", serial_line, factory_baud) {}
    [[nodiscard]] Instant now() const override { return now_; }

    std::function<Bytes()> burst;
    Duration period{};
    Duration gap{}; ///< between the bytes of a burst
    Instant next_burst;
    std::function<Bytes(ByteView)> answer;
    Bytes heard;

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        append(heard, bytes);
        for (const Byte byte : answer ? answer(bytes) : Bytes{}) {
            coming_.emplace_back(now_ + 2ms, byte);
        }
        return bytes.size();
    }

    Bytes receive(std::size_t most, Duration wait) override {
        if (coming_.empty() && burst) {
            for (const Byte byte : burst()) {
                coming_.emplace_back(next_burst += gap, byte);
            }
            next_burst += period;
        }
        now_ = std::clamp(coming_.empty() ? Instant::max() : coming_.front().first, now_, now_ + wait);
        Bytes bytes;
        for (; !coming_.empty() && coming_.front().first <= now_ && bytes.size() < most;
             coming_.pop_front()) {
            bytes.push_back(coming_.front().second);
        }
        return bytes;
    }

    std::optional<Baud> apply_baud(Baud rate) override { return rate; }
    void sleep(Duration time) override { now_ += time; }

    Instant now_;
    std::deque<std::pair<Instant, Byte>> coming_;
};

/// The ways in which commands look for a unit: plainly, by its name, past a lock, and to recover it.
void expect_refusal(StrangerLink& link, int way, std::string_view cause) {
    const Error error = error_of([&] {
        Names findings;
        switch (way % 5) {
        case 0: identify(link, {}, no_observer()); break;
        case 1: identify(link, {.baud = factory_baud}, no_observer()); break;
        case 2: identify(link, {.model = &model_named("GLK240128-25")}, no_observer()); break;
        case 3: identify(link, {.lift_lock = true}, no_observer()); break;
        default: search_thoroughly(link, {}, findings, no_observer());
        }
    });
    CHECK(error.failure() == Failure::silent);
    CHECK(says(error, cause));
    CHECK(link.now() - Instant{} < 10s);
    bool only_questions = true;
    for (std::size_t at = 0; at < link.heard.size(); at += 2) {
        only_questions = only_questions && link.heard[at] == 0xFE && link.heard.at(at + 1) >= 0x35 &&
                         link.heard.at(at + 1) <= 0x37;
    }
    CHECK(only_questions);
}

TEST_CASE("a port that chatters is refused, whatever the byte, the period and the burst") {
    for (unsigned seed = 0; seed < 2560; seed += static_cast<unsigned>(sweep_stride())) {
        INFO("seed ", seed);
        Dice dice(seed);
        // One byte over and over; two in turns; a fixed line; two at random; anything.
        const int kind = dice.roll(0, 4);
        const Bytes pair{low_byte(seed), low_byte(dice.roll(0, 1) == 0 ? 0x86 : dice.roll(0, 0xFF))};
        const Bytes line = dice.bytes(20);
        const int length = dice.roll(0, 1) == 0 ? 1 : dice.roll(1, 20);
        const bool varies = dice.roll(0, 3) == 0;
        std::size_t count = 0;
        StrangerLink link;
        link.period =
            std::array{dice.roll(5, 30), dice.roll(30, 300), dice.roll(300, 2500)}.at(dice.roll(0, 2)) * 1ms;
        link.gap = std::array<Duration, 3>{0us, 520us, dice.roll(1, 90) * 1ms}.at(dice.roll(0, 2));
        link.next_burst = Instant{link.period * dice.roll(0, 100) / 100};
        link.burst = [&] {
            Bytes bytes(varies ? dice.roll(1, length) : length);
            for (std::size_t at = 0; at < bytes.size(); ++at) {
                bytes[at] =
                    std::array{pair[0], pair[count++ % 2], line[at], pair[dice.roll(0, 1)], dice.bytes(1)[0]}
                        .at(kind);
            }
            return bytes;
        };
        expect_refusal(link, dice.roll(0, 4), "sending data of its own");
    }
}

TEST_CASE("a port that prints a display's very answers, at a pace of its own, is refused") {
    int way = 0;
    for (const Duration gap : {0us, 520us, 1500us, 1600us, 3000us, 20'000us, 59'000us}) {
        for (const Duration period : {10ms, 100ms, 400ms, 1500ms}) {
            for (const Duration start : {1ms, 100ms, 300ms, 600ms}) {
                INFO("gap ", gap / 1us, " us, period ", period / 1ms, " ms, from ", start / 1ms, " ms");
                StrangerLink link;
                link.gap = gap;
                link.period = period;
                link.next_burst = Instant{start};
                // The type and version of a GLK240128-25 8.6, in the order of the first six questions.
                link.burst = [] { return hex("72 72 86 72 86 86"); };
                expect_refusal(link, ++way, "sending data of its own");
            }
        }
    }
}

TEST_CASE("a port that answers anything with one byte is refused, and so is one that echoes") {
    for (int byte = 0; byte <= 0xFF; ++byte) {
        // To each write, to each question, or to each byte.
        for (const std::size_t every : {1000U, 2U, 1U}) {
            INFO("byte ", byte, " for every ", every);
            StrangerLink link;
            link.answer = [&](ByteView heard) {
                return Bytes(divide_up(heard.size(), every), low_byte(byte));
            };
            expect_refusal(link, byte, "answers nonsense");
        }
    }
    for (int way = 0; way < 5; ++way) {
        StrangerLink plug;
        plug.answer = [](ByteView heard) { return to_bytes(heard); };
        expect_refusal(plug, way, "it echoes");
    }
}

TEST_CASE("a name does not make a display of a port that chatters") {
    for (const std::string_view model : {"GLK240128-25", "LK204-25", "LCD2041"}) {
        StrangerLink link;
        link.period = 100ms;
        link.burst = [] { return to_bytes("r"); };
        const Identity unit = unit_named(model);
        CHECK(says(error_of([&] {
                       identify(link, {.model = unit.model, .firmware = version_text(unit)}, no_observer());
                   }),
                   "sending data of its own"));
    }
}

/// Somebody presses a key of the unit, every so often.
class TypistLink final : public Link {
public:
    TypistLink(Desk& desk, Duration period, std::function<int()> key)
        : Link("typist", serial_line, factory_baud), desk_(desk), inner_(desk.link()), period_(period),
          key_(std::move(key)) {}
    [[nodiscard]] Instant now() const override { return inner_->now(); }

private:
    std::size_t send(ByteView bytes, Duration /*wait*/) override {
        inner_->write(bytes);
        return bytes.size();
    }

    Bytes receive(std::size_t most, Duration wait) override {
        if (now() >= next_press_) {
            desk_.unit().tap_key(key_());
            next_press_ = now() + period_;
        }
        desk_.cable().await_arrival(std::min(now() + wait, next_press_));
        return desk_.cable().receive(most);
    }

    std::optional<Baud> apply_baud(Baud rate) override {
        desk_.cable().set_host_rate(rate);
        return rate;
    }
    void sleep(Duration time) override { inner_->pause(time); }

    Desk& desk_;
    std::unique_ptr<Link> inner_;
    Duration period_;
    std::function<int()> key_;
    Instant next_press_;
};

TEST_CASE("a unit whose keys are being pressed is found, and nothing is saved on the way") {
    unsigned seed = 0;
    for (const Identity& unit : {unit_named("GLK24064-25"), unit_named("GLK19264-7T-1U"),
                                 unit_named("GLK240128-25"), unit_named("LK204-25")}) {
        for (const Baud rate : {factory_baud, Baud{9600}, Baud{57600}, Baud{115200}}) {
            for (const Duration period : {13ms, 20ms, 50ms, 100ms, 200ms, 700ms}) {
                for (const int last_key : {0, 8}) {
                    INFO(to_string(unit), " at ", rate.value, ", a key every ", period / 1ms, " ms, up to ",
                         last_key);
                    Dice dice(++seed);
                    Desk desk(unit);
                    desk.put_at_rate(rate);
                    TypistLink link(desk, period, [&] { return dice.roll(0, last_key); });
                    Identified found;
                    CHECK_NOTHROW(found = identify(link, {}, no_observer()));
                    CHECK(found.identity == unit);
                    CHECK(link.baud() == rate);
                    CHECK(desk.state().wear.setting_writes + desk.state().wear.file_writes == 0);
                }
            }
        }
    }
}

// A key press at the wrong rate can pass for an answer, and then the first run of questions goes out.
TEST_CASE("between standard rates, the first questions, the unlock and a clear cannot turn into a command "
          "that is saved") {
    for (const Identity& unit : typical_units()) {
        const CommandSet& commands = CommandSet::of(unit);
        for (const Baud heard_at : commands.standard_rates()) {
            for (const Baud sent_at : standard_baud_rates()) {
                for (const std::string_view sent :
                     {"FE 37", "FE 37 FE 36 FE 37 FE 36 FE 36", "FE CA F5 A0 00", "FE 58"}) {
                    INFO(to_string(unit), " hears ", sent, " from ", sent_at.value, " at ", heard_at.value);
                    Bytes heard = emulator::resample(hex(sent), sent_at, heard_at);
                    // Whatever follows would complete a command that is left open.
                    heard.resize(heard.size() + 100);
                    CHECK(std::ranges::none_of(calls_in(commands, heard), is_saved));
                }
            }
        }
    }
}

TEST_CASE("a unit that lacks FE 35 is known by its version") {
    for (const Identity& unit :
         {unit_named("GLK24064-25"), unit_named("GLK19264-7T-1U"), unit_named("LK204-25")}) {
        Desk desk(unit);
        desk.inject("no-customer-data");
        desk.read([&](Display& display) {
            CHECK(display.identity() == unit);
            CHECK_FALSE(display.customer_data_query());
        });
    }
}

TEST_CASE("a unit whose version equals its type is found") {
    const Identity unit = unit_named("GLK240128-25", "7.2");
    Desk(unit).read([&](Display& display) { CHECK(display.identity() == unit); });
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
