// The test of a display, in virtual time, with an operator who looks at the emulator and presses its keys.
#include "apps/mo/production/serial_numbers/numbering.hpp"
#include "apps/mo/production/testing/test_run.hpp"
#include "tests/support/desk.hpp"
#include "tests/support/typical_units.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("production");

/// Answers by what the display really does while a question stands.
class HonestOperator final : public Operator {
public:
    explicit HonestOperator(Desk& desk) : desk_(desk) {}

    void prompt(const std::string& text) override {
        question_ = text;
        seen_.clear();
        looks_ = 0;
        const Size size = desk_.unit().identity().pixels();
        for (int key = 0;
             asks("Press") && key < static_cast<int>(desk_.unit().identity().model->keypad.matrix.area());
             ++key) {
            desk_.unit().tap_key(key);
        }
        for (int corner = 0; asks("Touch") && corner < 4; ++corner) {
            desk_.unit().touch({corner % 2 == 0 ? 8 : size.width - 9, corner < 2 ? 8 : size.height - 9},
                               0xFFFF);
            desk_.unit().lift_finger();
        }
    }

    std::optional<std::string> read_line(Duration /*wait*/) override {
        seen_.insert(look());
        return ++looks_ < 8 ? std::nullopt : std::optional(is_right() ? "y" : "n");
    }

    [[nodiscard]] bool is_at_eof() const override { return false; }
    [[nodiscard]] bool is_interactive() const override { return false; }

private:
    [[nodiscard]] bool asks(std::string_view word) const { return question_.find(word) != std::string::npos; }

    [[nodiscard]] std::string look() const {
        const emulator::State& state = desk_.state();
        std::string seen = asks("backlight") && desk_.unit().backlight_lit() ? "lit" : "";
        for (const auto& [number, on] : state.ram.outputs) {
            seen += on ? std::to_string(number) : "";
        }
        for (const auto& [number, colour] : state.live.leds) {
            seen += name_of(colour);
        }
        return seen;
    }

    [[nodiscard]] bool is_right() const {
        const Identity& unit = desk_.unit().identity();
        const auto ink = static_cast<std::size_t>(desk_.unit().picture().count_ink());
        const std::size_t all = unit.model->size.area() * (unit.graphic() ? 1 : 5 * 8);
        return asks("pixel on")    ? ink == all
               : asks("pixel off") ? ink == 0
               : asks("chequered") ? ink == all / 2
               : asks("LEDs")      ? seen_.size() == 4
               : asks("1-6")       ? seen_ == std::set<std::string>{"", "1", "2", "3", "4", "5", "6"}
               : asks("1-2")       ? seen_.size() == 3
               : asks("buzzer")    ? desk_.state().ram.buzzer.hertz > 0
                                   : seen_.size() == 2;
    }

    Desk& desk_;
    std::string question_;
    std::set<std::string> seen_;
    int looks_ = 0;
};

TestResult test_of(Desk& desk, const TestOptions& options = {}) {
    HonestOperator person(desk);
    TestResult result;
    desk.read([&](Display& display) {
        StatusScreen screen(display);
        run_test({display, screen, "unit"}, options, person, result);
    });
    return result;
}

TEST_CASE("a good display of each kind passes every part, and saves nothing") {
    std::vector<Identity> units = typical_units();
    // The second's type byte is also the code of a key.
    units.insert(units.end(),
                 {unit_named("LK204-7T-1U"), unit_named("LK204-25-USB"), unit_named("GLT12232-SM")});
    for (const Identity& unit : units) {
        INFO(to_string(unit));
        Desk desk(unit);
        const std::string before = desk.lasting_state();
        const TestResult result = test_of(desk);
        CHECK(join(result.faults()) == "");
        CHECK(std::ranges::count(result.parts, Outcome::pass, &PartResult::outcome) >= 3);
        CHECK(desk.lasting_state() == before);
        CHECK(desk.state().wear.setting_writes == 0);
    }
}

TEST_CASE("each defect fails its own part and no other") {
    const auto faults = [](std::string_view model, std::string_view defect) {
        Desk desk(unit_named(model));
        desk.inject(defect);
        return join(test_of(desk).faults(), "; ");
    };
    CHECK(faults("GLK240128-25", "stuck-column:0") == "pixels: column 0 stuck on; glass: not all go off");
    CHECK(faults("GLK24064-25", "stuck-column:239:off") == "pixels: not all come on");
    CHECK(faults("LK204-25", "stuck-column:2") == "pixels: not all come on");
    CHECK(faults("GLK19264-7T-1U", "dead-key:H") == "keys: down (H) not seen; other codes came: F I");
    CHECK(faults("GLK19264-7T-1U", "dead-key:F") == "");
    CHECK(faults("LK204-25-USB", "dead-key:W") == "keys: W not seen");
    CHECK(faults("GLT240128", "shifted-touch:0:15") == "touch: top right off by -2,17");
    CHECK(faults("GLT240128", "shifted-touch:5:-5") == "");
    CHECK(faults("GLK19264-7T-1U", "no-screen") == "");
}

TEST_CASE("neither a running animation nor one damaged byte fails the pixels") {
    for (const std::string_view fault : {"", "flip:out:500", "flip:in:3000"}) {
        Desk desk(unit_named("GLK240128-25"));
        desk.store({FileType::animation, 1},
                   Animation{{{Dice(1).bitmap({8, 8}), Tenths{1}}, {Dice(2).bitmap({8, 8}), Tenths{1}}}});
        desk.play("animation 15 1 0 0\nanimation-run 15 on");
        desk.inject(fault);
        CHECK(join(test_of(desk, {.only = {Part::pixels}}).faults()) == "");
    }
}

TEST_CASE("a poor cable is not blamed on the pixels") {
    Desk desk(unit_named("GLK240128-25"));
    desk.inject("slow-cable:9600:997");
    CHECK(says(error_of([&] { test_of(desk, {.only = {Part::pixels}}); }), "check the cable"));
}

TEST_CASE("a manifest's key codes are expected in place of the factory's") {
    const auto keys = keys_of(model_named("GLK19264-7T-1U"), to_bytes("1\xFF"
                                                                      "11"
                                                                      "5678"
                                                                      "9"));
    CHECK(keys.size() == 5);
    CHECK(keys.at(1).code == 'B');
    CHECK(keys.back().code == '8');
}

TEST_CASE("a display with a USB id of its own is told from its copy in a later run") {
    const TempFolder folder;
    const CommandSet& commands = CommandSet::of(unit_named("LK204-25"));
    const SettingValue wanted{&setting_named("customer-data"), "USB-ONLY{serial}"};
    const auto number = [&](const std::string& data, const std::string& usb, bool renumber = false) {
        Numbering numbering(SerialPattern::in(wanted).value(), {.renumber = renumber},
                            {.serials = folder.path() / "record"}, NumberingMode::issue, no_observer());
        numbering.open(1);
        const Call held = calls_for(commands, *wanted.setting, data, Keep::saved).back();
        return numbering.assign({"port", held, usb}, {}, no_observer()).serial;
    };
    CHECK(number("", "FT1") == Serial(1));
    CHECK(says(error_of([&] { number("USB-ONLY1", "FT2"); }), "the display with USB serial number FT1"));
    CHECK(number("USB-ONLY1", "FT1", true) == Serial(1));
    CHECK(number("USB-ONLY1", "FT2", true) == Serial(2));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
