#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/protocol/rates.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

TEST_CASE("an upload raises the rate once, puts it back, and skips what is there already") {
    for (const Identity& unit : graphic_units()) {
        Desk desk(unit);
        const StoredFile file{logo, Dice(1).bytes(3000)};
        int rate_commands = 0;
        const auto count = [&](const std::string& line) {
            rate_commands +=
                line.find("> FE 39") != std::string::npos && line.find("# baud") != std::string::npos ? 1 : 0;
        };
        desk.write(
            [&](Writer& writer) {
                CHECK(upload(writer, file).verified == (unit.dialect != Dialect::legacy));
                CHECK(upload(writer, file).written == (unit.dialect == Dialect::legacy));
                CHECK(upload(writer, file, {.force = true}).written);
            },
            {.trace = count});
        CHECK(rate_commands == 2);
        CHECK(desk.content(logo) == file.content);
        CHECK(desk.state().saved.rate == factory_baud);
        CHECK(desk.unit().bytes_lost() == 0);
    }
}

TEST_CASE("Ctrl-C at any point of a transfer puts the rate back") {
    struct Impatient : Observer {
        int reports_left = 0;
        void progress(const std::string& /*task*/, std::size_t /*done*/, std::size_t /*total*/) override {
            if (--reports_left == 0) {
                request_interrupt();
            }
        }
    };
    for (const Identity& unit : graphic_units()) {
        for (const int reports : {1, 5, 12}) {
            Desk desk(unit);
            desk.store(logo, Dice(4).bytes(reports == 5 ? 3000 : 2));
            Impatient user;
            user.reports_left = reports;
            const Error error =
                error_of([&] { upload(*attach(desk.link(), user)->writer(), {logo, Dice(5).bytes(3000)}); });
            clear_interrupt();
            CHECK(error.failure() == Failure::interrupted);
            CHECK(desk.state().saved.rate == factory_baud);
            desk.read([](Display& display) { display.send(Op::clear); }, {.hints = {.baud = factory_baud}});
        }
    }
}

void pull_in_mid_upload(Desk& desk) {
    desk.inject("unplug:in:1000");
    CHECK(says(error_of([&] { desk.write([](Writer& writer) { upload(writer, {logo, Bytes(3000, 1)}); }); }),
               "bitmap 2 may not be stored"));
    CHECK(desk.state().saved.rate == Baud{115200});
    desk.inject("");
    desk.warnings.text.clear();
}

void store_a_dot(Desk& desk) {
    desk.write([](Writer& writer) { upload(writer, {logo, hex("01 01 80")}); },
               {.hints = {.baud = factory_baud}});
}

TEST_CASE("after an unplug, a job that reads says what it suspects, and one that writes puts the rate back") {
    for (const Identity& unit : graphic_units()) {
        Desk desk(unit);
        pull_in_mid_upload(desk);
        const auto writes = desk.state().wear.setting_writes;
        desk.read([](Display& display) { display.send(Op::clear); }, {.hints = {.baud = factory_baud}});
        CHECK(desk.state().wear.setting_writes == writes);
        CHECK(desk.warnings.have(R"(set("baud", 19200))"));
        desk.warnings.text.clear();
        store_a_dot(desk);
        CHECK(desk.state().saved.rate == factory_baud);
        CHECK(desk.state().wear.setting_writes == writes + 1);
        CHECK_FALSE(desk.warnings.have("`mo baud"));
    }
}

TEST_CASE("another unit on that port keeps its rate, if its data or its files tell it apart") {
    for (const bool by_data : {true, false}) {
        Desk desk(unit_named("GLK240128-25"));
        pull_in_mid_upload(desk);
        desk.unit() = emulator::Unit(desk.unit().identity());
        desk.put_at_rate({115200});
        if (by_data) {
            desk.play("customer-data \"SN2\"");
        } else {
            desk.store({FileType::bitmap, 9}, hex("01 01 80"));
        }
        store_a_dot(desk);
        CHECK(desk.state().saved.rate == Baud{115200});
        CHECK(desk.warnings.have(R"(set("baud", 19200))"));
    }
}

TEST_CASE("a record of version 1 is understood, with and without the unit's mark") {
    // The digest is that of 16 zero bytes, a new unit's customer data.
    for (const auto& [mark, rate] : {std::pair{"", 9600},
                                     {"unit 374708fff7719dd5 - bitmap:2\n", 9600},
                                     {"unit 0000000000000000 -\n", 115200}}) {
        Desk desk(unit_named("GLK240128-25"));
        desk.put_at_rate({115200});
        const Path folder = state_home() / "rates" / sha256(to_bytes(desk.link()->name())).substr(0, 16);
        make_folder(folder);
        write_file(folder / "72-8.6", to_bytes(std::string("mo-rate 1 9600 115200\n") + mark));
        store_a_dot(desk);
        CHECK(desk.state().saved.rate == Baud{rate});
    }
}

TEST_CASE("a read raises the rate only to save ten seconds") {
    // At ten bits a byte, 115200 baud saves 10 s on 23,040 bytes.
    for (const auto& [bytes, writes] : {std::pair{23'000U, 0}, {23'100U, 2}}) {
        Desk desk(unit_named("GLK240128-25"));
        desk.run([length = bytes](Connection& unit) { unit.expect_to_read(length); });
        CHECK(desk.state().wear.setting_writes == writes);
        CHECK(desk.state().saved.rate == factory_baud);
    }
}

TEST_CASE("without a writer, no command of any unit can be saved") {
    for (const Identity& unit : typical_units()) {
        Desk desk(unit);
        desk.read([&](Display& display) {
            for (const Command& command : display.commands().all()) {
                if (command.saved == Saved::always && command.op != Op::font) {
                    CHECK_THROWS_AS(display.send({&command}), std::logic_error);
                    CHECK_THROWS_AS(display.ask({&command}), std::logic_error);
                }
            }
        });
    }
}

TEST_CASE("a rate that the host's port cannot make is refused before the unit is told") {
    struct SlowPort : Link {
        explicit SlowPort(std::unique_ptr<Link> line)
            : Link("slow port", serial_line, factory_baud), inner(std::move(line)) {}
        std::size_t send(ByteView bytes, Duration /*wait*/) override {
            inner->write(bytes);
            return bytes.size();
        }
        Bytes receive(std::size_t most, Duration wait) override { return inner->read_some(most, wait); }
        std::optional<Baud> apply_baud(Baud rate) override { return std::min(rate, factory_baud); }
        void sleep(Duration time) override { inner->pause(time); }
        [[nodiscard]] Instant now() const override { return inner->now(); }
        std::unique_ptr<Link> inner;
    };
    Desk desk(unit_named("GLK240128-25"));
    const auto connection = attach(std::make_unique<SlowPort>(desk.link()));
    Writer& writer = *connection->writer();
    CHECK(says(error_of([&] { writer.change_baud(rate_call(writer.display().commands(), {250000})); }),
               "cannot run at 250000"));
    upload(writer, {logo, Bytes(3000, 1)});
    CHECK(desk.state().saved.rate == factory_baud);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
