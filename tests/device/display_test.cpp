#include "libmo/base/interrupt.hpp"
#include "libmo/base/sha256.hpp"
#include "libmo/device/probe.hpp"
#include "libmo/device/recover.hpp"
#include "libmo/device/restore.hpp"
#include "libmo/device/screen.hpp"
#include "libmo/device/selftest.hpp"
#include "libmo/device/sender.hpp"
#include "libmo/protocol/drawing.hpp"
#include "libmo/protocol/rates.hpp"
#include "libmo/rig/state_codec.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

constexpr FileId logo{FileType::bitmap, 2};

const std::vector<Identity>& graphic_units() {
    static const std::vector units{unit_named("GLK24064-25"), unit_named("GLK19264-7T-1U"),
                                   unit_named("GLK240128-25", "8.2"), unit_named("GLK240128-25")};
    return units;
}

/// All that outlives a power cycle.
std::string lasting_state(Desk& desk) {
    emulator::State state = desk.state();
    state.now = {};
    state.live = state.saved;
    state.ram = emulator::Unit(desk.unit().identity()).state().ram;
    return rig::encode_state({desk.unit().identity(), state});
}

void put_at_rate(Desk& desk, Baud rate) {
    emulator::State state = desk.state();
    state.saved.rate = state.live.rate = rate;
    desk.unit() = emulator::Unit(desk.unit().identity(), state);
}

TEST_CASE("every model is identified, as itself or as the model that shares its type byte") {
    for (const Model& model : all_models()) {
        const Identity unit = identity_of(model);
        Desk(unit).run([&](Display& display) {
            CHECK(display.unit().model->type == model.type);
            CHECK(display.unit().dialect == unit.dialect);
            CHECK(display.unit().firmware == unit.firmware);
        });
    }
}

TEST_CASE("the search finds every dialect at every rate from every rate, and changes nothing that is saved") {
    for (const Identity& unit : typical_units()) {
        for (const Baud rate : CommandSet::of(unit).standard_rates()) {
            for (const Baud first : standard_rates()) {
                INFO(to_string(unit), " at ", rate.value, " from ", first.value);
                Desk desk(unit);
                put_at_rate(desk, rate);
                // With Remember left on, even a stray volatile setting would be saved.
                if (CommandSet::of(unit).has(Op::remember)) {
                    desk.play("remember on");
                }
                const std::string before = lasting_state(desk);
                Display display(desk.link(first), {}, no_observer());
                CHECK(display.unit() == unit);
                CHECK(display.link().baud() == rate);
                CHECK(lasting_state(desk) == before);
            }
        }
    }
}

TEST_CASE("the thorough search is as harmless, for locked units and for non-standard rates") {
    for (const Identity& unit :
         {unit_named("GLK19264-7T-1U"), unit_named("GLK240128-25"), unit_named("LK204-25")}) {
        std::vector<Baud> rates = CommandSet::of(unit).standard_rates();
        const std::size_t standard = rates.size();
        for (int rate = 1000; rate < 500'000 && unit.graphic(); rate = rate * 9 / 8) {
            rates.push_back({rate});
        }
        for (std::size_t i = 0; i < rates.size(); ++i) {
            INFO(to_string(unit), " at ", rates[i].value);
            Desk desk(unit);
            put_at_rate(desk, rates[i]);
            if (i < standard) {
                desk.play("save-lock 64");
            }
            const std::string before = lasting_state(desk);
            Names findings;
            CHECK(search_thoroughly(*desk.link(), {}, findings, no_observer()));
            CHECK(lasting_state(desk) == before);
        }
    }
}

TEST_CASE("a key press in any byte of the identification does not mislead it") {
    for (const Identity& unit : graphic_units()) {
        for (int position = 0; position < 22; ++position) {
            Desk desk(unit);
            desk.inject("key:out:" + std::to_string(position));
            desk.run([&](Display& display) { CHECK(display.unit() == unit); });
        }
    }
}

TEST_CASE("silence is established within ten seconds") {
    Desk desk(unit_named("GLK240128-25"));
    desk.inject("mute");
    CHECK(error_of([&] { desk.run([](Display&) {}); }).failure() == Failure::silent);
    CHECK(desk.state().now - Instant{} < 10s);
}

TEST_CASE("a unit that another program left in mid-upload is brought back by the next command") {
    const std::pair<Identity, std::string_view> cases[] = {
        {graphic_units()[0], "FE 5E 02 01 09 01 00 AA"},
        {graphic_units()[0], "FE 5E 02 01 09 01 00"},
        {graphic_units()[1], "FE 5E 02 09 00"},
        {graphic_units()[3], "FE DC 85 06 30 02 00 01 09 00 00 00 01 01 FE 00"}};
    for (const auto& [unit, start] : cases) {
        Desk desk(unit);
        desk.feed(hex(start));
        desk.run([](Display& display) { upload(display, {logo, hex("01 01 80")}); },
                 {.hints = {.baud = factory_baud}});
        CHECK(desk.content(logo) == hex("01 01 80"));
    }
}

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

TEST_CASE("an upload gets through to units and cables that misbehave") {
    for (const Identity& unit : graphic_units()) {
        for (const std::string fault : {"no-buffer", "fixed-rate", "slow-cable:19200", "slow-cable:19200:1",
                                        "slow-cable:19200:500", "size-low-1", "size-zero", "echo-download"}) {
            if (fault == "size-zero" && unit.dialect != Dialect::v5) {
                continue;
            }
            INFO(to_string(unit), " with ", fault);
            Desk desk(unit);
            desk.inject(fault);
            const StoredFile file{logo, Dice(2).bytes(1500)};
            CHECK_NOTHROW(desk.run([&](Display& display) { upload(display, file); }));
            CHECK(desk.content(logo) == file.content);
            CHECK(desk.state().saved.rate == factory_baud);
        }
    }
}

TEST_CASE("a refused upload says why, and changes nothing") {
    const auto refusal = [](const Identity& unit, std::string_view setup, std::string_view fault,
                            const StoredFile& file) {
        Desk desk(unit);
        desk.play(setup);
        desk.inject(fault);
        const std::string before = lasting_state(desk);
        Error error = error_of([&] { desk.run([&](Display& display) { upload(display, file); }); });
        CHECK(lasting_state(desk) == before);
        return error;
    };
    const Identity v5 = unit_named("GLK19264-7T-1U");
    const Bytes small = hex("01 01 80");
    CHECK(says(refusal(v5, "", "", {logo, Bytes(15000)}),
               "bitmap 2 needs 15,000 bytes, but the GLK19264-7T-1U has 14,976 free"));
    CHECK(says(refusal(graphic_units()[0], "", "", {{FileType::font, 1}, Bytes(17000)}), "no room"));
    CHECK(refusal(v5, "", "", {{FileType::bitmap, 128}, small}).failure() == Failure::unsupported);
    CHECK(refusal(v5, "", "", {{FileType::mask, 1}, small}).failure() == Failure::unsupported);
    CHECK(says(refusal(v5, "lock 32", "", {logo, small}), "locked"));
    CHECK(says(refusal(graphic_units()[3], "lock 32", "", {{FileType::font, 1}, small}),
               "The old font 1 is unchanged"));
    CHECK(says(refusal(v5, "", "bad-directory", {logo, small}), "mo purge"));
    CHECK(refusal(v5, "", "forgetful", {logo, small}).failure() == Failure::differs);
}

TEST_CASE("when a replacement fails for good, the old file is put back or saved") {
    const Bytes old = Dice(3).bytes(20);
    Desk desk(unit_named("GLK19264-7T-1U"));
    desk.store(logo, old);
    // Every attempt at the new file fails at its fortieth byte, which the old one never reaches.
    struct Saboteur : Observer {
        Desk* desk = nullptr;
        void progress(const std::string& task, std::size_t done, std::size_t total) override {
            if (task == "bitmap 2" && total == 60 && done == 40) {
                desk->inject("flip:out:0");
            }
        }
    } saboteur;
    saboteur.desk = &desk;
    Display display(desk.link(), {}, saboteur);
    CHECK(says(error_of([&] { upload(display, {logo, Bytes(60, 1)}, {.window = 1}); }),
               "The old bitmap 2 was put back"));
    CHECK(desk.content(logo) == old);

    desk.inject("forgetful");
    const std::string message = error_of([&] { upload(display, {logo, Bytes(10, 1)}); }).what();
    CHECK(read_file(message.substr(message.find("a copy is in ") + 13)) == old);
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
    put_at_rate(desk, {115200});
    const Path folder = state_folder() / "rates" / sha256(to_bytes(desk.link()->name())).substr(0, 16);
    make_folder(folder);
    write_file(folder / "72-8.6", to_bytes("mo-rate 1 9600 115200\n"));
    desk.run([](Display&) {});
    CHECK(desk.state().saved.rate == Baud{9600});
}

TEST_CASE("a picture is shown exactly, anywhere, without overrunning the buffer") {
    std::vector<Identity> units = graphic_units();
    units.push_back(unit_named("GLK12232-25-SM"));
    for (const Identity& unit : units) {
        for (const Rect area : {Rect{0, 0, unit.model->size.width, unit.model->size.height},
                                {3, 5, 37, 11},
                                {9, 1, 3, 3},
                                {8, 0, 16, 2}}) {
            Desk desk(unit);
            put_at_rate(desk, {115200});
            desk.play("fill-rect 1 0 0 100 30");
            Bitmap expected = desk.unit().picture();
            Bitmap picture = Dice(6).bitmap(area.size());
            picture.paste(from_art("#######."), {});
            expected.paste(picture, area.origin());
            desk.run([&](Display& display) {
                for (const Call& call : picture_calls(display.commands(), picture, area.origin())) {
                    display.send(call);
                }
                if (unit.dialect != Dialect::legacy) {
                    CHECK(read_screen(display) == expected);
                }
            });
            CHECK(desk.unit().picture() == expected);
            CHECK(desk.unit().bytes_lost() == 0);
        }
    }
}

TEST_CASE("long streams are paced, where sending them straight would overrun") {
    for (const Identity& unit : typical_units()) {
        Bytes stream(1500, 'W');
        for (int i = 0; i < 300; ++i) {
            append(stream, hex("FE 58 41"));
        }
        Desk paced(unit);
        Desk flooded(unit);
        put_at_rate(paced, {115200});
        put_at_rate(flooded, {115200});
        paced.run([&](Display& display) { Sender(display, {}).feed(stream); });
        flooded.link({115200})->write(stream);
        flooded.cable().settle();
        CHECK(paced.unit().bytes_lost() == 0);
        CHECK(flooded.unit().bytes_lost() > 0);
    }
}

TEST_CASE("a screen is read without its size bytes too, and early v5 says that it cannot") {
    Desk desk(unit_named("GLK12232-25-USB"));
    desk.play("line 0 0 121 31");
    desk.inject("bare-screen");
    desk.run([&](Display& display) { CHECK(read_screen(display) == desk.unit().picture()); });
    desk.inject("no-screen");
    CHECK(error_of([&] { desk.run([](Display& display) { read_screen(display); }); }).failure() ==
          Failure::unsupported);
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

TEST_CASE("an emulator's image is kept away from a unit whose own image is not one") {
    const Identity unit = unit_named("GLK240128-25");
    const Bytes emulated = Desk(unit).state().files.image();
    const RestorableImage image(emulated, unit);
    CHECK(image.needs_present_image());
    CHECK_NOTHROW(image.check_against(emulated));
    CHECK(says(error_of([&] { image.check_against(Bytes(emulated.size(), 0xFF)); }), "it is an emulator's"));
}

TEST_CASE("the self-test passes on the emulator, leaves it as it was, and notices a unit that differs") {
    const auto failures = [](Desk& desk) {
        Names failed;
        desk.run([&](Display& display) {
            for (const CheckResult& check : run_selftest(display, 200)) {
                if (check.verdict == Verdict::failed) {
                    failed.push_back(check.name + ": " + check.detail);
                }
            }
        });
        return join(failed);
    };
    for (const Identity& unit : typical_units()) {
        Desk desk(unit);
        const std::string before = lasting_state(desk);
        CHECK(failures(desk).empty());
        CHECK(lasting_state(desk) == before);
    }
    Desk unbuffered(unit_named("GLK240128-25"));
    unbuffered.inject("no-buffer");
    CHECK(failures(unbuffered) == "sending-ahead: the transfer failed");
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
