#include "libmo/device/files/file_batch.hpp"
#include "libmo/device/files/single_file.hpp"
#include "libmo/operations/images.hpp"
#include "tests/support/desk.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("device");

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
            CHECK_NOTHROW(desk.write([&](Writer& writer) { upload(writer, file); }));
            CHECK(desk.content(logo) == file.content);
            CHECK(desk.state().saved.rate == factory_baud);
        }
    }
}

TEST_CASE("flow control that was left on spoils no upload, and is ended first on a legacy unit") {
    for (const Identity& unit : graphic_units()) {
        Desk desk(unit);
        desk.play(
            fmt::format("flow-on {} 0", std::min<std::size_t>(255, traits_of(unit).receive_buffer - 1)));
        desk.store(logo, hex("01 01 80"));
        const StoredFile file{logo, Dice(2).bytes(1500)};
        desk.write([&](Writer& writer) { upload(writer, file, {.protocol = Protocol::echo}); });
        CHECK(desk.content(logo) == file.content);
        CHECK((unit.dialect != Dialect::legacy || desk.state().live.flow == emulator::Flow::none));
    }
}

TEST_CASE("a legacy unit that does not echo a header is waited for aloud") {
    Desk desk(graphic_units()[0]);
    desk.write([&](Writer& writer) {
        // After FE 3B and FE 37, the header's FE is lost.
        desk.inject("drop:in:4");
        upload(writer, {logo, hex("01 01 80")});
    });
    CHECK(desk.warnings.have("waiting for the display's answer to 'upload-bitmap 2 3', for up to 65 s"));
    CHECK(desk.content(logo) == hex("01 01 80"));
}

TEST_CASE("a refused upload says why, and changes nothing") {
    const auto refusal = [](const Identity& unit, std::string_view setup, std::string_view fault,
                            const StoredFile& file) {
        Desk desk(unit);
        desk.play(setup);
        desk.inject(fault);
        const std::string before = desk.lasting_state();
        Error error = error_of([&] { desk.write([&](Writer& writer) { upload(writer, file); }); });
        CHECK(desk.lasting_state() == before);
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
    const auto connection = attach(desk.link(), saboteur);
    Writer& writer = *connection->writer();
    CHECK(says(error_of([&] { upload(writer, {logo, Bytes(60, 1)}, {.window = 1}); }),
               "The old bitmap 2 was put back"));
    CHECK(desk.content(logo) == old);

    desk.inject("forgetful");
    const std::string message = error_of([&] { upload(writer, {logo, Bytes(10, 1)}); }).what();
    CHECK(read_file(message.substr(message.find("a copy is in ") + 13)) == old);
}

TEST_CASE("an emulator's image is kept away from a unit whose own image is not one") {
    const Identity unit = unit_named("GLK240128-25");
    const Bytes emulated = Desk(unit).state().files.image();
    CHECK_NOTHROW(check_image_against(emulated, emulated));
    CHECK(error_of([&] {
              check_image_against(emulated, Bytes(emulated.size(), 0xFF));
          }).is(reason::wrong_image));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
