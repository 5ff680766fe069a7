#include "jobs/testing/parts.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mo {
namespace {

// Along the rows of the matrix. Two of its nine places have no key [field].
constexpr auto front_panel_keys =
    named("top-left", "up", "right", "left", "centre", "", "bottom-left", "down", "");

void add_key(std::vector<Key>& keys, Key key) {
    if (std::ranges::count(keys, key.code, &Key::code) == 0) {
        keys.push_back(std::move(key));
    }
}

} // namespace

std::string name_of_key_code(Byte code) {
    return code > ' ' && code <= '~' ? std::string{static_cast<char>(code)} : fmt::format("0x{:02X}", code);
}

std::vector<Part> parts_of(const CommandSet& commands) {
    const Model& model = *commands.unit().model;
    std::vector<Part> parts;
    for (const auto& [part, is_there] : {std::pair{Part::pixels, true},
                                         {Part::glass, true},
                                         {Part::backlight, commands.has(Op::backlight_off)},
                                         {Part::keys, commands.has(Op::keys_auto)},
                                         {Part::touch, commands.has(Op::touch_mode)},
                                         {Part::outputs, output_count(commands) > 0},
                                         {Part::leds, model.has(Feature::front_panel)},
                                         {Part::buzzer, commands.has(Op::buzz)}}) {
        if (is_there) {
            parts.push_back(part);
        }
    }
    return parts;
}

int output_count(const CommandSet& commands) {
    constexpr int most_on_a_board = 6;
    const Command* on = commands.find(Op::gpo_on);
    // A front panel's six outputs are its LEDs.
    if (on == nullptr || commands.unit().model->has(Feature::front_panel)) {
        return 0;
    }
    return on->params.empty() ? 1 : std::min(on->params[0].max, most_on_a_board);
}

std::vector<Key> keys_of(const Model& model, ByteView assigned) {
    constexpr Byte unchanged = 0xFF;
    std::vector<Key> keys;
    for (std::size_t place = 0; place < keypad_matrix(model).area(); ++place) {
        const auto code = place < assigned.size() && assigned[place] != unchanged
                              ? assigned[place]
                              : static_cast<Byte>('A' + place);
        if (!model.has(Feature::front_panel)) {
            add_key(keys, {code, name_of_key_code(code)});
        } else if (!front_panel_keys.at(place).empty()) {
            add_key(keys, {code, std::string(front_panel_keys.at(place))});
        }
    }
    return keys;
}

std::vector<Key> keys_with(std::string_view codes) {
    std::vector<Key> keys;
    for (const Byte code : to_bytes(codes)) {
        add_key(keys, {code, name_of_key_code(code)});
    }
    return keys;
}

} // namespace mo
