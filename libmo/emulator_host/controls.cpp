#include "libmo/emulator_host/controls.hpp"

#include "libmo/base/error.hpp"
#include "libmo/emulator/reading.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cctype>

namespace mo::emulator_host {
namespace {

using emulator::Unit;
using Words = std::span<const std::string_view>;

int key_of(const Unit& unit, Words words) {
    const Model& model = *unit.identity().model;
    if (!model.has(Feature::keypad)) {
        throw Error(Failure::unsupported, fmt::format("the {} has no keypad", model.name));
    }
    const auto key = words[0].size() == 1 ? key_for_letter(model, words[0][0]) : std::nullopt;
    if (!key) {
        throw Error(
            Failure::usage, fmt::format("there is no key '{}'", words[0]),
            fmt::format("the keys are A to {:c}", static_cast<char>('A' + model.keypad.matrix.area() - 1)));
    }
    return *key;
}

void touch_down(Unit& unit, Words words) {
    const Model& model = *unit.identity().model;
    if (!model.has(Feature::touch)) {
        throw Error(Failure::unsupported, fmt::format("the {} has no touch screen", model.name));
    }
    unit.touch({parse_number_in(words[0], 0, model.size.width - 1, "x"),
                parse_number_in(words[1], 0, model.size.height - 1, "y")},
               words.size() > 2 ? parse_number_in(words[2], 0, firm_touch, "the pressure") : firm_touch);
}

void tap(Unit& unit, Words words) {
    touch_down(unit, words);
    unit.lift_finger();
}

struct Control {
    std::string_view name;
    std::size_t fewest_words;
    std::size_t most_words;
    void (*apply)(Unit&, Words);
};

constexpr std::array controls{
    Control{"key", 1, 1, [](Unit& unit, Words words) { unit.tap_key(key_of(unit, words)); }},
    Control{"key-down", 1, 1, [](Unit& unit, Words words) { unit.press_key(key_of(unit, words)); }},
    Control{"key-up", 0, 1, [](Unit& unit, Words) { unit.release_key(); }},
    Control{"touch", 2, 2, tap},
    Control{"touch-down", 2, 3, touch_down},
    Control{"touch-up", 0, 0, [](Unit& unit, Words) { unit.lift_finger(); }},
    Control{"power-cycle", 0, 0, [](Unit& unit, Words) { unit.cycle_power(); }},
    Control{"take-off", 0, 0, [](Unit& unit, Words) { unit.take_off(); }},
    Control{"new-unit", 0, 0, [](Unit& unit, Words) { unit.replace(); }},
    Control{"jumper", 1, 1,
            [](Unit& unit, Words words) {
                unit.set_override_jumper(choose(words[0], {"off", "on"}, "jumper position") == 1);
            }},
    Control{"probe", 1, 2,
            [](Unit& unit, Words words) {
                emulator::put_probe(unit.probes(), join(Names(words.begin(), words.end()), ":"));
            }},
    Control{"status", 0, 0, [](Unit&, Words) {}},
};

std::string status_of(const Unit& unit) {
    const emulator::State& state = unit.state();
    nlohmann::json status{{"baud", state.live.rate.value},
                          {"contrast", state.live.contrast},
                          {"brightness", state.live.brightness},
                          {"backlight", unit.backlight_lit()},
                          {"lock", state.live.lock},
                          {"remember", state.ram.remember},
                          {"i2c_address", state.live.i2c_address},
                          {"buzzer", state.now < state.ram.buzzer_end ? state.ram.buzzer.hertz : 0},
                          {"bytes_lost", unit.bytes_lost()},
                          {"setting_writes", state.wear.setting_writes},
                          {"file_writes", state.wear.file_writes},
                          {"outputs", nlohmann::json::array()},
                          {"leds", nlohmann::json::object()}};
    for (const auto& [number, on] : state.ram.outputs) {
        if (on) {
            status["outputs"].push_back(number);
        }
    }
    for (const auto& [number, colour] : state.live.leds) {
        status["leds"][std::to_string(number)] = name_of(colour);
    }
    const Model& model = *unit.identity().model;
    // A character front panel has an LED on each pair of outputs, which light green and red while they are
    // off.
    for (int led = 0; led < 3 && model.has(Feature::front_panel) && !unit.identity().graphic(); ++led) {
        const auto is_lit = [&](int output) {
            return !state.ram.outputs.contains(output) || !state.ram.outputs.at(output);
        };
        const int colour = (is_lit((2 * led) + 1) ? 1 : 0) + (is_lit((2 * led) + 2) ? 2 : 0);
        status["leds"][std::to_string(led)] = name_of(static_cast<emulator::Led>(colour));
    }
    for (const auto& [number, power] : state.ram.fan_powers) {
        status["fans"][std::to_string(number)] = power;
    }
    if (!unit.identity().graphic()) {
        status["text"] = text_on(unit, '#');
    }
    return status.dump();
}

} // namespace

std::string apply_control(Unit& unit, std::string_view line) {
    const auto words = words_in(trim(line));
    Names names;
    for (const Control& control : controls) {
        names.emplace_back(control.name);
    }
    const Control& control = controls.at(choose(words.empty() ? "" : words[0], names, "action"));
    const Words arguments = Words(words).subspan(1);
    if (arguments.size() < control.fewest_words || arguments.size() > control.most_words) {
        throw Error(Failure::usage, fmt::format("'{}' has the wrong number of arguments", trim(line)),
                    fmt::format("the actions are: {}", control_forms));
    }
    control.apply(unit, arguments);
    return status_of(unit);
}

std::optional<int> key_for_letter(const Model& model, char letter) {
    const int key = std::toupper(static_cast<unsigned char>(letter)) - 'A';
    return model.has(Feature::keypad) && key >= 0 && key < static_cast<int>(model.keypad.matrix.area())
               ? std::optional(key)
               : std::nullopt;
}

} // namespace mo::emulator_host
