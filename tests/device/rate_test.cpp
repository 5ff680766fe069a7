#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/protocol/rates.hpp"
#include "tests/support/desk.hpp"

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
        desk.run(
            [&](Display& display) {
                CHECK(upload(display, file).verified == (unit.dialect != Dialect::legacy));
                CHECK(upload(display, file).written == (unit.dialect == Dialect::legacy));
                CHECK(upload(display, file, {.force = true}).written);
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
            const Error error = error_of([&] {
                Display display(desk.link(), {}, user);
                upload(display, {logo, Dice(5).bytes(3000)});
            });
            clear_interrupt();
            CHECK(error.failure() == Failure::interrupted);
            CHECK(desk.state().saved.rate == factory_baud);
            desk.run([](Display& display) { display.send(Op::clear); }, {.hints = {.baud = factory_baud}});
        }
    }
}

TEST_CASE("after an unplug, the next command puts the rate back") {
    Desk desk(unit_named("GLK240128-25"));
    desk.inject("unplug:in:1000");
    CHECK(says(error_of([&] { desk.run([](Display& display) { upload(display, {logo, Bytes(3000, 1)}); }); }),
               "bitmap 2 may not be stored"));
    CHECK(desk.state().saved.rate == Baud{115200});
    desk.inject("");
    desk.run([](Display&) {}, {.hints = {.baud = factory_baud}});
    CHECK(desk.state().saved.rate == factory_baud);
}

TEST_CASE("a record of version 1 is understood") {
    Desk desk(unit_named("GLK240128-25"));
    desk.put_at_rate({115200});
    const Path folder = state_folder() / "rates" / sha256(to_bytes(desk.link()->name())).substr(0, 16);
    make_folder(folder);
    write_file(folder / "72-8.6", to_bytes("mo-rate 1 9600 115200\n"));
    desk.run([](Display&) {});
    CHECK(desk.state().saved.rate == Baud{9600});
}

TEST_CASE("a rate that the host's port cannot make is refused before the unit is told") {
    struct SlowPort : Link {
        explicit SlowPort(std::unique_ptr<Link> line)
            : Link("slow port", Medium::serial, factory_baud), inner(std::move(line)) {}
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
    Display display(std::make_unique<SlowPort>(desk.link()), {}, no_observer());
    CHECK(says(error_of([&] { display.change_rate(rate_call(display.commands(), {250000})); }),
               "cannot run at 250000"));
    upload(display, {logo, Bytes(3000, 1)});
    CHECK(desk.state().saved.rate == factory_baud);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
