#include "libmo/emulator/uart.hpp"
#include "libmo/emulator_host/stored_display.hpp"
#include "tests/support/desk.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("emulator");

void cycle_power(Desk& desk) {
    desk.unit().cycle_power();
    desk.wait(1s);
}

Bytes after_tap(Desk& desk, Point at) {
    desk.unit().touch(at, 0xFFFF);
    desk.unit().lift_finger();
    return desk.wait(10ms);
}

TEST_CASE("a unit answers only what its firmware knows, and prints the rest") {
    CHECK(Desk(unit_named("GLK24064-25")).feed(hex("FE B3 FE AF FE B8 FE 37 FE 35")) == hex("15 00 00"));
    CHECK(Desk(unit_named("LCD2041")).feed(hex("FE 36 FE 35 FE 37")) == hex("05"));
    Desk old(unit_named("GLK240128-25", "8.2"));
    Desk plain(unit_named("GLK240128-25", "8.2"));
    old.feed(hex("FE 7B 41 42 43"));
    plain.feed(to_bytes("ABC"));
    CHECK(old.unit().picture() == plain.unit().picture());
    CHECK_FALSE(old.unit().picture().blank());
}

TEST_CASE("the unit's side of the manuals' upload tables") {
    Desk legacy(unit_named("GLK24064-25"));
    CHECK(legacy.feed(hex("FE 5E 02 01 02 01 00 AA 01 FE 01")) == hex("02 02 00 01 AA FE"));
    CHECK(legacy.content({FileType::bitmap, 2}) == hex("AA FE"));
    Desk v5(unit_named("GLK19264-7T-1U"));
    CHECK(v5.feed(hex("FE 5E 35 07 00 05 01 07 01 23 01 AA 01 42 01 10 01 80 01")) ==
          hex("01 05 07 23 AA 42 10 80"));
    CHECK(v5.feed(hex("FE B2 01 35")) == hex("07 00 00 00 05 07 23 AA 42 10 80"));
    CHECK(v5.feed(hex("FE 5E 80 01 00 FE 5E 01 FF 7F")) == hex("08 08"));
    // A wrong confirmation takes the file that was being replaced with it.
    CHECK(v5.feed(hex("FE 5E 35 01 00 05 08")) == hex("01 05"));
    CHECK(v5.content({FileType::bitmap, 0x35}).empty());
}

TEST_CASE("the watchdog fires after 2.1 s, except on legacy") {
    Desk v8(unit_named("GLK240128-25"));
    v8.feed(hex("FE 5E 01 00 05 00 00 00 05"));
    CHECK(v8.wait(2s).empty());
    CHECK(v8.wait(300ms) == hex("FE D4"));
    Desk legacy(unit_named("GLK24064-25"));
    legacy.feed(hex("FE 5E 02 01 02 01 00"));
    CHECK(legacy.wait(100s).empty());
    CHECK(legacy.feed(hex("AA")) == hex("AA"));
}

TEST_CASE("a power cycle keeps what was saved or remembered, and nothing else") {
    Desk desk(unit_named("GLK240128-25"));
    desk.play("save-contrast 99\nbrightness 7\nremember on\ndebounce 3\nfont 4\nstartup-gpo 2 on\nscratchpad "
              "0 5\ncustomer-data \"x\"");
    cycle_power(desk);
    const emulator::State& state = desk.state();
    CHECK(state.live.contrast == 99);
    CHECK(state.live.brightness == 255);
    CHECK(state.live.debounce == 3);
    CHECK(state.live.windows.at(0).font == 1);
    CHECK(state.ram.outputs.at(2));
    CHECK_FALSE(state.ram.remember);
    CHECK(desk.play("read-scratchpad 0 1") == Bytes{0});
    CHECK(desk.play("read-customer-data").at(0) == 'x');
}

TEST_CASE("bitmap 1 and script 0 come at start-up; the override jumper skips the script and the saved rate") {
    Desk desk(unit_named("GLK240128-25"));
    desk.store({FileType::bitmap, 1}, from_art("#."));
    desk.store({FileType::script, 0}, hex("FE 70 02 00"));
    CHECK(desk.play("baud 9600\nreset").empty());
    CHECK(desk.wait(1s) == hex("FE D4"));
    CHECK(desk.corner({3, 1}) == "#.#\n");
    desk.unit().set_override_jumper(true);
    cycle_power(desk);
    desk.play("baud 57600");
    CHECK(desk.corner({3, 1}) == "#..\n");
    CHECK(desk.state().live.rate == factory_baud);
    CHECK(desk.state().saved.rate == Baud{9600});
}

TEST_CASE("each lock stops its own part") {
    Desk desk(unit_named("GLK240128-25"));
    desk.play("lock 8\nbaud 9600\nlock 16\nsave-contrast 1\ncustomer-data \"x\"\nlock 32\npurge");
    CHECK(desk.state().live.rate == factory_baud);
    CHECK(desk.state().saved.contrast == 128);
    CHECK(desk.state().stored.customer_data[0] == 0);
    CHECK(desk.state().files.all().size() == 1);
    desk.play("clear\nlock 128\ntext \"x\"\npixel 1 1");
    CHECK(desk.unit().picture().blank());
    CHECK(desk.play("save-lock 64\nread-type").empty());
    cycle_power(desk);
    CHECK(desk.play("read-type").empty());
    CHECK(desk.play("lock 0\nread-type") == hex("72"));
}

TEST_CASE("a legacy serial number is written once, and a purge takes the rate too") {
    Desk desk(unit_named("GLK24064-25"));
    CHECK(desk.play("serial-number 0x1234\nserial-number 1\nbaud 9600\npurge\nread-serial-number") ==
          hex("34 12 34 12 34 12"));
    CHECK(desk.state().saved.rate == factory_baud);
}

TEST_CASE("keys: typematic, hold, polled, assigned and scripted") {
    Desk desk(unit_named("GLK240128-25"));
    const auto hold = [&](int key, Duration time) {
        desk.unit().press_key(key);
        Bytes sent = desk.wait(time);
        desk.unit().release_key();
        append(sent, desk.wait(10ms));
        return std::string(as_text(sent));
    };
    CHECK(hold(0, 20ms).empty());
    CHECK(hold(0, 1300ms) == "AAA");
    desk.play("repeat-mode hold");
    CHECK(hold(15, 2s) == "Pp");
    desk.play("repeat-off\nkeys-polled");
    for (const int key : {0, 1}) {
        CHECK(hold(key, 100ms).empty());
    }
    CHECK(desk.play("poll-key\npoll-key\npoll-key") == hex("C1 42 00"));
    desk.play("keys-auto\nkey-codes 0x31 " + join(Names(49, "255")));
    CHECK(hold(0, 100ms) == "1");
    CHECK(hold(1, 100ms) == "B");
    desk.store({FileType::script, 1}, hex("FE FF 01 00 44"));
    desk.store({FileType::script, 2}, hex("FE FF 01 00 55"));
    desk.play("scripted-key 0 1 2 1 2");
    CHECK(hold(7, 100ms) == "DU");

    Desk panel(unit_named("GLK19264A-7T-1U"));
    panel.play("backlight-off\nauto-backlight 10");
    panel.unit().tap_key(1);
    CHECK(panel.wait(10ms).empty());
    CHECK(panel.unit().backlight_lit());
}

TEST_CASE("touch: coordinates, regions, sliders and calibration") {
    Desk desk(unit_named("GLT240128"));
    for (const Point at : {Point{10, 20}, {12, 20}, {30, 20}}) {
        desk.unit().touch(at, 0xFFFF);
    }
    desk.unit().lift_finger();
    CHECK(desk.wait(1ms) == Bytes{1, 10, 20, 4, 30, 20, 2, 30, 20});
    desk.unit().touch({1, 1}, 999);
    CHECK(
        desk.play("touch-mode region\nregion 0 0 0 10 10 65 97\nslider 3 horizontal-min 0 50 104 10 4 0 1000")
            .empty());
    CHECK(after_tap(desk, {9, 9}) == to_bytes("Aa"));
    CHECK(after_tap(desk, {10, 9}) == hex("FF FF"));
    CHECK(after_tap(desk, {52, 55}) == hex("53 03 F4 01 00 00"));
    desk.play("region-events 2\ncalibrate");
    CHECK(after_tap(desk, {60, 32}).empty());
    CHECK(after_tap(desk, {180, 96}) == Bytes{254, 21});
    CHECK(after_tap(desk, {9, 9}) == to_bytes("a"));
}

TEST_CASE("the LCD2041 goes from line 1 to 3 to 2 to 4, unless it wraps") {
    const std::string lines =
        std::string(20, 'a') + std::string(20, 'b') + std::string(20, 'c') + std::string(20, 'd') + "e";
    const auto starts_after = [&](const std::string& setup) {
        Desk desk(unit_named("LCD2041"));
        desk.play(setup + "\ntext \"" + lines + "\"");
        const std::string_view cells = as_text(desk.state().ram.cells);
        return std::string{cells[0], cells[20], cells[40], cells[60]};
    };
    CHECK(starts_after("") == "ecbd");
    CHECK(starts_after("wrap-on") == "ebcd");
    CHECK(starts_after("wrap-on\nscroll-on") == "bcde");
}

TEST_CASE("a character unit starts with its stored screen and characters") {
    Desk desk(unit_named("LK204-25"));
    desk.play("startup-char 1 31 0 0 0 0 0 0 0\nstartup-screen \"\\x01\"\nsave-char 2 1 0 31 0 0 0 0 0 0");
    cycle_power(desk);
    CHECK(desk.corner({5, 2}) == "#####\n.....\n");
    desk.play("load-chars 2");
    CHECK(desk.corner({5, 2}) == ".....\n#####\n");
}

TEST_CASE("a full buffer loses bytes, and flow control warns of it") {
    Desk desk(unit_named("GLK240128-25"));
    desk.play("flow-on 16 4\ndelay 1000");
    for (int i = 0; i < 300; ++i) {
        desk.unit().receive('x');
    }
    CHECK(desk.unit().bytes_lost() == 300 - 256);
    CHECK(desk.wait(1ms) == hex("FE"));
    CHECK(desk.wait(3s) == hex("FF"));
}

TEST_CASE("a UART at the wrong rate samples the middle of its own bits") {
    CHECK(emulator::resample(hex("FE 37"), {19200}, {19500}) == hex("FE 37"));
    // 0F is low, four highs, four lows. At twice the rate: a frame 01111111, then a frame of seven lows and a
    // high.
    CHECK(emulator::resample(hex("0F"), {9600}, {19200}) == hex("FE 80"));
    // At a sixth of the rate, the nine low bits of 00 cover the start bit and no sample of a data bit.
    CHECK(emulator::resample(hex("00"), {115200}, {19200}) == hex("FF"));
}

TEST_CASE("a state file of version 1 opens whole") {
    const Bytes file = read_file(sample("state-v1.json"));
    const emulator::Unit unit = emulator_host::decode_state(as_text(file));
    CHECK(to_string(unit.identity()) == "GLT240128 (firmware 8.6, v8)");
    CHECK(unit.state().saved.contrast == 140);
    CHECK(unit.state().live.labels.at(2).area == Rect{10, 20, 91, 11});
    CHECK(unit.state().live.regions.at(1).action.down == 65);
    CHECK(*unit.state().files.find({FileType::bitmap, 7}) == Bytes{5, 4, 80, 34, 224});
    CHECK(art(unit.picture().cropped({0, 0, 5, 4})) == ".#.#.\n.....\n#...#\n.###.\n");
    for (const std::string_view damaged : {"", "[]", R"({"format": "mo emulator state", "version": 2})"}) {
        CHECK(error_of([&] { emulator_host::decode_state(damaged); }).failure() == Failure::input);
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
