#include "libmo/protocol/table/rows.hpp"

namespace mo::table {

Rows keypad_rows() {
    using enum Feature;
    const std::vector any_keypad{legacy.with(keypad), v5.with(keypad), v8.with(keypad),
                                 character.with(keypad)};
    const Units from_8_4 = v8_4.with(keypad);
    const std::vector typematic{from_8_4, character.from(7, 3).with(keypad),
                                character_5.with(keypad).assumed()};
    // An owner of an LK204-7T-1U and one driver use these commands there too [field].
    const std::vector lit_keys{v8_4.with(front_panel), character_5.with(front_panel).assumed()};
    const std::vector key_scripts{id(24), u8("row", 0, 4), u8("column", 0, 4), script("down"), script("up")};
    // clang-format off
    return {
        {.op = Op::keys_auto, .name = "keys-auto", .opcode = {0x41}, .on = any_keypad, .saved = remembered,
         .summary = "Send each key press as it happens"},
        {.op = Op::keys_polled, .name = "keys-polled", .opcode = {0x4F}, .on = any_keypad,
         .saved = remembered, .summary = "Keep up to ten key presses until they are asked for"},
        {.op = Op::poll_key, .name = "poll-key", .opcode = {0x26}, .reply = {{u8("key")}}, .on = any_keypad,
         .summary = "Read a kept key press; bit 7 says that more wait"},
        {.op = Op::clear_keys, .name = "clear-keys", .opcode = {0x45}, .on = any_keypad,
         .summary = "Forget the kept key presses"},
        {.op = Op::debounce, .name = "debounce", .opcode = {0x55}, .params = {u8("units")},
         .on = any_keypad, .saved = remembered, .summary = "Set the debounce time, in units of 6.554 ms"},
        {.op = Op::repeat_mode, .name = "repeat-mode", .opcode = {0x7E},
         .params = {one_of("mode", {"typematic", "hold"})}, .on = any_keypad, .saved = remembered,
         .summary = "Repeat a held key, or report its release"},
        // One manual of v5, and one of the first character units with 5.0, say that it is never saved.
        {.op = Op::repeat_off, .name = "repeat-off", .opcode = {0x60},
         .on = {legacy.with(keypad), v5.with(keypad).assumed(), v8.with(keypad),
                character_5.before(7, 3).with(keypad).assumed(), character.with(keypad)},
         .saved = remembered, .summary = "Report a held key once"},
        // Only the GLK19264A's manual gives a front panel nine places, and its summary has 25.
        {.op = Op::key_codes, .name = "key-codes", .opcode = {0xD5}, .data = Data::key_codes,
         .on = {v5.with(front_panel).assumed(), v5.with(keypad), v8.with(keypad),
                character_5.with(front_panel).assumed(), character_5.with(keypad)},
         .saved = always, .summary = "Set each down code, then each up code; 255 keeps one"},
        {.op = Op::key_beep, .name = "key-beep", .opcode = {0xB6}, .params = {u16("hertz"), u16("ms")},
         .on = {from_8_4}, .saved = remembered, .summary = "Set the sound of a key press"},
        {.op = Op::keypad_backlight_off, .name = "keypad-backlight-off", .opcode = {0x9B}, .on = lit_keys,
         .summary = "Turn the keys' light off"},
        {.op = Op::keypad_brightness, .name = "keypad-brightness", .opcode = {0x9C}, .params = {u8("level")},
         .on = lit_keys, .saved = remembered, .summary = "Set the keys' brightness"},
        {.op = Op::auto_backlight, .name = "auto-backlight", .opcode = {0x9D},
         .params = {u8("setting", 0, 11)}, .rule = lights_and_swallowing, .on = lit_keys,
         .saved = always,
         .summary = "Choose what a key press lights: 1 keys, 2 screen; add 8 to swallow that press"},
        {.op = Op::typematic_delay, .name = "typematic-delay", .opcode = {0x9F}, .params = {u8("tenths")},
         .on = typematic, .saved = remembered, .summary = "Set how long a key is held before it repeats"},
        {.op = Op::typematic_interval, .name = "typematic-interval", .opcode = {0x9E},
         .params = {u8("tenths")}, .on = typematic, .saved = remembered,
         .summary = "Set the time between repeats"},
        {.op = Op::scripted_key, .name = "scripted-key", .opcode = {0x8E}, .params = key_scripts,
         .on = {v8_3.before(8, 4).with(keypad)}, .saved = remembered,
         .summary = "Run stored scripts when a key goes down and up"},
        {.op = Op::scripted_key, .name = "scripted-key", .opcode = {0x8D}, .params = key_scripts,
         .on = {from_8_4}, .saved = remembered, .summary = "Run stored scripts when a key goes down and up"},
    };
    // clang-format on
}

Rows touch_rows() {
    const std::vector any_touch{v5.with(Feature::touch), v8.with(Feature::touch)};
    const Units from_8_3 = v8_3.with(Feature::touch);
    const Param width = u8("width", 1);
    const Param height = u8("height", 1);
    const Param slider_type = coded("type", {{"horizontal-min", 16},
                                             {"vertical-min", 17},
                                             {"horizontal-max", 32},
                                             {"vertical-max", 33},
                                             {"horizontal-middle", 64},
                                             {"vertical-middle", 65}});
    // clang-format off
    return {
        {.op = Op::touch_mode, .name = "touch-mode", .opcode = {0x87},
         .params = {one_of("mode", {"region", "coordinate"})}, .on = any_touch, .saved = remembered,
         .summary = "Report touches by region or by position"},
        {.op = Op::region_events, .name = "region-events", .opcode = {0x88}, .params = {u8("events", 0, 15)},
         .on = any_touch, .saved = remembered,
         .summary = "Choose what regions report: 1 press, 2 release, 4 drag, 8 outside"},
        {.op = Op::region, .name = "region", .opcode = {0x84},
         .params = {id(31), x(), y(), width, height, u8("down"), u8("up")}, .rule = area_on_screen,
         .on = any_touch, .saved = remembered, .summary = "Define an area that acts as a key"},
        {.op = Op::region_delete, .name = "region-delete", .opcode = {0x85}, .params = {id(31)},
         .on = any_touch, .saved = remembered, .summary = "Remove a region"},
        {.op = Op::regions_clear, .name = "regions-clear", .opcode = {0x86}, .on = any_touch,
         .saved = remembered, .summary = "Remove every region"},
        // The manual's entry gives the width and height two bytes each, its summary one [assumed: one].
        {.op = Op::slider, .name = "slider", .opcode = {0xBA},
         .params = {id(31), slider_type, x(), y(), width, height, u8("knob"), u16("min"), u16("max")},
         .rule = area_on_screen, .on = {from_8_3}, .saved = remembered,
         .summary = "Draw a slider that follows a finger"},
        {.op = Op::slider_delete, .name = "slider-delete", .opcode = {0xBD}, .params = {id(31)},
         .on = {from_8_3}, .saved = always, .summary = "Remove a slider"},
        {.op = Op::sliders_clear, .name = "sliders-clear", .opcode = {0xBE}, .on = {from_8_3},
         .saved = always, .summary = "Remove every slider"},
        {.op = Op::drag_threshold, .name = "drag-threshold", .opcode = {0x89}, .params = {u8("pixels")},
         .on = any_touch, .saved = remembered,
         .summary = "Set how far a finger moves before it is a drag"},
        {.op = Op::pressure_threshold, .name = "pressure-threshold", .opcode = {0x8A},
         .params = {u16("pressure")}, .on = any_touch, .saved = remembered,
         .summary = "Set how hard a touch must be"},
        {.op = Op::calibrate, .name = "calibrate", .opcode = {0x8B},
         .reply = {{u8("prefix"), coded("result", {{"failed", 20}, {"done", 21}})}}, .on = any_touch,
         .saved = always, .summary = "Calibrate by touching marks on the screen"},
        {.op = Op::touch_beep, .name = "touch-beep", .opcode = {0xB6},
         .params = {u16("down-hertz"), u16("up-hertz")}, .on = {v8_4.with(Feature::touch)},
         .saved = remembered, .summary = "Set the sounds of a press and a release"},
        {.op = Op::scripted_button, .name = "scripted-button", .opcode = {0x8E},
         .params = {id(31), x(), y(), width, height, u8("type", 1, 1), script("down"), script("up")},
         .rule = area_on_screen, .on = {from_8_3}, .saved = remembered,
         .summary = "Run stored scripts when an area is pressed and released"},
    };
    // clang-format on
}

} // namespace mo::table
