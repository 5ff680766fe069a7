// Lights, outputs and the buzzer: mo switches them, and the operator judges.
#include "apps/mo/production/testing/checks.hpp"
#include "libmo/base/interrupt.hpp"

#include <fmt/format.h>

namespace mo {
namespace {

/// As `led` counts them.
enum class LedColour { off, green, red, yellow };
constexpr int led_count = 3;

/// `rest` is sent on every way out, so that Ctrl-C leaves no screen dark and no relay closed.
Finding ask_and_rest(Dialogue& dialogue, const Sign& sign, const std::string& if_no, const Cycle& cycle,
                     const std::function<void()>& rest) {
    dialogue.board.show(sign);
    const auto come_to_rest = [&] {
        const InterruptShield shield;
        rest();
        dialogue.display.sync();
    };
    Finding finding;
    try {
        finding = dialogue.ask(sign.detail, if_no, cycle);
    } catch (const Error& error) {
        if (error.failure() == Failure::interrupted) {
            come_to_rest();
        }
        throw;
    }
    come_to_rest();
    return finding;
}

void switch_gpo(Display& display, int number, bool on) {
    const bool takes_number = !display.commands().require(Op::gpo_on).params.empty();
    display.send(on ? Op::gpo_on : Op::gpo_off, takes_number ? std::vector{number} : std::vector<int>{});
}

void light_leds(Display& display, LedColour colour) {
    for (int led = 0; led < led_count; ++led) {
        display.send(Op::led, {led, static_cast<int>(colour)});
    }
}

} // namespace

Finding check_backlight(Dialogue& dialogue) {
    const auto light = [&](int step) {
        step == 0 ? dialogue.display.send(Op::backlight_off) : dialogue.display.send(Op::backlight_on, {0});
        // One LK204-7T-1U stayed dark after off and on, until it got a brightness [field].
        if (step != 0 && has_live_brightness(dialogue.display.commands())) {
            dialogue.display.send(Op::brightness, {0xFF});
        }
    };
    return ask_and_rest(dialogue, {.title = "LIGHT", .detail = "Does the backlight blink?"},
                        "it does not blink", {3, light}, [&] { light(1); });
}

Finding check_outputs(Dialogue& dialogue) {
    const int count = output_count(dialogue.display.commands());
    // The last step has them all off.
    const auto switch_on_only = [&](int step) {
        for (int output = 0; output < count; ++output) {
            switch_gpo(dialogue.display, output + 1, output == step);
        }
    };
    const std::string question =
        count == 1 ? "Does the output go on and off?" : fmt::format("Do outputs 1-{} go on in turn?", count);
    return ask_and_rest(dialogue, {.title = "OUTPUTS", .detail = question}, "not all switch",
                        {count + 1, switch_on_only}, [&] { switch_on_only(count); });
}

Finding check_leds(Dialogue& dialogue) {
    const auto light = [&](int step) { light_leds(dialogue.display, static_cast<LedColour>(step)); };
    return ask_and_rest(dialogue, {.title = "LEDS", .detail = "Do all 3 LEDs show 3 colours?"},
                        "not all show each colour", {4, light},
                        [&] { light_leds(dialogue.display, LedColour::off); });
}

Finding check_buzzer(Dialogue& dialogue) {
    constexpr int hertz = 2000;
    constexpr int milliseconds = 150;
    const auto beep = [&](int step) {
        if (step == 0) {
            dialogue.display.send(Op::buzz, {hertz, milliseconds});
        }
    };
    return ask_and_rest(dialogue, {.title = "BUZZER", .detail = "Does the buzzer beep?"}, "it is silent",
                        {2, beep}, [] {});
}

} // namespace mo
