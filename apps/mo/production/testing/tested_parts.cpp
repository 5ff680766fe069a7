#include "apps/mo/production/testing/tested_parts.hpp"

#include "libmo/protocol/key_map.hpp"

#include <algorithm>

namespace mo::production {
namespace {

// Row by row through the key matrix. Two of its nine positions have no key [field].
constexpr auto front_panel_keys =
    named("top-left", "up", "right", "left", "centre", "", "bottom-left", "down", "");

void add_key(std::vector<Key>& keys, Key key) {
    if (std::ranges::count(keys, key.code, &Key::code) == 0) {
        keys.push_back(std::move(key));
    }
}

} // namespace

std::vector<Part> parts_of(const CommandSet& commands) {
    std::vector<Part> parts;
    for (const auto& [part, is_there] : {std::pair{Part::pixels, true},
                                         {Part::glass, true},
                                         {Part::backlight, commands.has(Op::backlight_off)},
                                         {Part::keys, commands.has(Op::keys_auto)},
                                         {Part::touch, commands.has(Op::touch_mode)},
                                         {Part::outputs, output_count(commands) > 0},
                                         {Part::leds, commands.has(Op::led)},
                                         {Part::buzzer, commands.has(Op::buzz)}}) {
        if (is_there) {
            parts.push_back(part);
        }
    }
    return parts;
}

int output_count(const CommandSet& commands) {
    const Identity& identity = commands.unit();
    // A front panel's outputs are its LEDs.
    return identity.model->has(Feature::front_panel) ? 0 : identity.model->output_count(identity.era());
}

bool has_live_brightness(const CommandSet& commands) {
    return commands.has(Op::brightness) && commands.require(Op::brightness).saved != Saved::always;
}

std::vector<Key> keys_of(const Model& model, ByteView assigned) {
    std::vector<Key> keys;
    for (std::size_t position = 0; position < model.keypad.matrix.area(); ++position) {
        const auto own = static_cast<Byte>(first_down_code + position);
        const Byte code =
            position < assigned.size() && assigned[position] != keeps_its_code ? assigned[position] : own;
        if (model.keypad.keys.empty() || std::ranges::count(model.keypad.keys, own) > 0) {
            add_key(keys, {code, model.has(Feature::front_panel) ? std::string(front_panel_keys.at(position))
                                                                 : key_label(code)});
        }
    }
    return keys;
}

std::vector<Key> keys_with(std::string_view codes) {
    std::vector<Key> keys;
    for (const Byte code : to_bytes(codes)) {
        add_key(keys, {code, key_label(code)});
    }
    return keys;
}

} // namespace mo::production
