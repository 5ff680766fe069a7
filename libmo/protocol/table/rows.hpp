// The words that the rows of the command table are written in.
//
// Rows come from the manuals of manuals.hpp. Of v5 only pages were read: what they do not show is as the v8
// manuals mark it for 8.0, with the bar graphs and strip charts of legacy.
#pragma once

#include "libmo/protocol/table/rules.hpp"

namespace mo::table {

using Rows = std::vector<Command>;

Rows text_rows();
Rows drawing_rows();
Rows graph_rows();
Rows character_rows();
Rows light_rows();
Rows output_rows();
Rows keypad_rows();
Rows touch_rows();
Rows file_rows();
Rows communication_rows();
Rows unit_rows();

inline constexpr Units legacy{Dialect::legacy};
inline constexpr Units v5{Dialect::v5};
inline constexpr Units v8{Dialect::v8};
inline constexpr Units v8_3 = v8.from(8, 3);
inline constexpr Units v8_4 = v8.from(8, 4);
inline constexpr Units v8_6 = v8.from(8, 6);
inline constexpr Units character{Dialect::character};
inline constexpr Units character_5 = character.from(5, 0);
inline constexpr Units v5_8_0 = v5.from(8, 0);
inline constexpr Units v5_early = v5.before(8, 0);
/// The early units that have settings rather than jumpers: the LK, VK and PK, and the LCD4041.
inline constexpr Units old_settable = character.before(5, 0).without(Feature::jumpers);
inline constexpr Units old_lk = old_settable.with(Feature::keypad);
inline constexpr Units with_fans = old_lk.with(Feature::fans);
inline constexpr Units compatible = character.with(Feature::write_only);

inline constexpr Saved remembered = Saved::with_remember;
inline constexpr Saved always = Saved::always;

inline Param u8(std::string_view name, int min = 0, int max = 0xFF) {
    return {name, 1, min, max};
}
inline Param u16(std::string_view name, int min = 0, int max = 0xFFFF) {
    return {name, 2, min, max};
}
inline Param i16(std::string_view name) {
    return {name, 2, -0x8000, 0x7FFF};
}
/// The manual calls it unsigned. A negative one is taken too, though what a unit makes of it is not known.
inline Param chart_value(std::string_view name) {
    return {name, 2, -0x8000, 0xFFFF};
}
inline Param u32(std::string_view name, int min = 0, int max = 0x7FFFFFFF) {
    return {name, 4, min, max};
}
inline Param id(int max) {
    return u8("id", 0, max);
}

inline Param by_role(std::string_view name, Role role, int step = 1) {
    return {.name = name, .role = role, .step = step};
}
inline Param output() {
    return by_role("number", Role::output);
}
inline Param x(std::string_view name = "x") {
    return by_role(name, Role::x);
}
inline Param y(std::string_view name = "y") {
    return by_role(name, Role::y);
}
inline Param file(std::string_view name = "file") {
    return by_role(name, Role::file_id);
}
inline Param script(std::string_view name) {
    return by_role(name, Role::script_id);
}
inline Param font() {
    return by_role("font", Role::font_id);
}
/// An x that must lie on a byte boundary.
inline Param byte_x(std::string_view name) {
    return by_role(name, Role::x, 8);
}

inline Param coded(std::string_view name, std::vector<Choice> choices) {
    return {.name = name, .choices = std::move(choices)};
}
/// Choices that count from 0.
inline Param one_of(std::string_view name, const Names& names) {
    Param param{.name = name};
    for (const std::string& each : names) {
        param.choices.push_back({each, static_cast<int>(param.choices.size())});
    }
    return param;
}
inline Param on_off(std::string_view name = "state") {
    return one_of(name, {"off", "on"});
}

/// `before`, then the top left and bottom right corners, then `after`.
inline std::vector<Param> corners(std::vector<Param> before = {}, const std::vector<Param>& after = {}) {
    before.insert(before.end(), {x("x1"), y("y1"), x("x2"), y("y2")});
    before.insert(before.end(), after.begin(), after.end());
    return before;
}

} // namespace mo::table
