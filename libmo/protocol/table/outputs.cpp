#include "libmo/protocol/table/rows.hpp"

namespace mo::table {
namespace {

// A character front panel's LEDs are its outputs 1 to 6, in pairs [field]. A colour is lit while its output
// is off, and green has the odd one, as one driver and the graphic panels' manual have it.
Bytes led_as_outputs(const Call& call) {
    constexpr Byte gpo_on = 0x57;
    constexpr Byte gpo_off = 0x56;
    const bool green = (call[1] & 1) != 0;
    const bool red = (call[1] & 2) != 0;
    return {0xFE, green ? gpo_off : gpo_on, low_byte((2 * call[0]) + 1),
            0xFE, red ? gpo_off : gpo_on,   low_byte((2 * call[0]) + 2)};
}

} // namespace

Rows light_rows() {
    using enum Feature;
    const Param level = u8("level");
    const Param step = u8("step", 0, 3);
    const std::vector colours{u8("red"), u8("green"), u8("blue")};
    const Units early = character.before(5, 0);
    const std::vector led{u8("number", 0, 2), one_of("colour", {"off", "green", "red", "yellow"})};
    // clang-format off
    return {
        {.op = Op::backlight_on, .name = "backlight-on", .opcode = {0x42},
         .params = {by_role("minutes", Role::minutes)}, .on = {legacy, v5, v8, character, compatible},
         .saved = remembered, .summary = "Turn the backlight on; 0 minutes means for good"},
        {.op = Op::backlight_off, .name = "backlight-off", .opcode = {0x46},
         .on = {legacy, v5, v8, character, compatible}, .saved = remembered, .summary = "Turn the backlight off"},
        {.op = Op::brightness, .name = "brightness", .opcode = {0x99}, .params = {level},
         .on = {legacy.with(compact), v5, v8, character_5.without(vfd), early.without(vfd | plain_backlight)},
         .saved = remembered, .summary = "Set the backlight's brightness"},
        {.op = Op::brightness, .name = "brightness", .opcode = {0x99}, .params = {level}, .on = {compatible},
         .saved = always, .summary = "Set the backlight's brightness"},
        {.op = Op::save_brightness, .name = "save-brightness", .opcode = {0x98}, .params = {level},
         .on = {legacy.with(compact), v5, v8, character_5.without(vfd), with_fans.without(vfd),
                old_lk.without(vfd).assumed(), compatible},
         .saved = always, .summary = "Set and save the backlight's brightness"},
        {.op = Op::vfd_brightness, .name = "vfd-brightness", .opcode = {0x59}, .params = {step},
         .on = {character_5.with(vfd)}, .saved = remembered, .summary = "Set a VFD's brightness; 0 is the brightest"},
        {.op = Op::vfd_brightness, .name = "vfd-brightness", .opcode = {0x59}, .params = {step},
         .on = {early.with(vfd).without(rising_steps)}, .summary = "Set a VFD's brightness; 0 is the brightest"},
        {.op = Op::vfd_brightness, .name = "vfd-brightness", .opcode = {0x59}, .params = {step},
         .on = {early.with(vfd | rising_steps)}, .summary = "Set a VFD's brightness; 3 is the brightest"},
        // No page says which way a later VK202-25 counts. The vendor could not get a VK204-24-USB to save it
        // [field].
        {.op = Op::save_vfd_brightness, .name = "save-vfd-brightness", .opcode = {0x91}, .params = {step},
         .on = {character_5.with(vfd).without(rising_steps), character_5.with(vfd).assumed(),
                old_lk.with(vfd).without(fans).assumed()},
         .saved = always, .summary = "Set and save a VFD's brightness"},
        {.op = Op::backlight_colour, .name = "backlight-colour", .opcode = {0x82}, .params = colours,
         .on = {v5_early.with(front_panel).assumed(), v5.with(tricolour), v8.with(tricolour),
                character_5.with(tricolour)},
         .saved = remembered, .summary = "Set the colour of a tri-colour backlight"},
        {.op = Op::backlight_colour, .name = "backlight-colour", .opcode = {0xD0}, .params = colours,
         .on = {compatible}, .saved = always, .summary = "Set the colour of a tri-colour backlight"},
        {.op = Op::contrast, .name = "contrast", .opcode = {0x50}, .params = {level},
         .on = {legacy, v5, v8, character.with(pled).assumed(), character.without(vfd | oled)},
         .saved = remembered, .summary = "Set the contrast; higher is darker"},
        {.op = Op::contrast, .name = "contrast", .opcode = {0x50}, .params = {level}, .on = {compatible},
         .saved = always, .summary = "Set the contrast; higher is darker"},
        {.op = Op::save_contrast, .name = "save-contrast", .opcode = {0x91}, .params = {level},
         .on = {legacy, v5, v8, character.with(pled).assumed(), character_5.without(vfd | oled),
                with_fans.without(vfd), old_lk.without(vfd | oled).assumed(), compatible},
         .saved = always, .summary = "Set and save the contrast"},
        {.op = Op::led, .name = "led", .opcode = {0x5A}, .params = led,
         .on = {v5_early.with(front_panel).assumed(), v5.with(front_panel), v8.with(front_panel)},
         .saved = remembered, .summary = "Light an indicator; 0 is the top one"},
        {.op = Op::led, .name = "led", .sent_as = led_as_outputs, .params = led,
         .on = {character_5.with(front_panel).assumed()},
         .summary = "Light an indicator, by switching its two outputs; 0 is the top one"},
    };
    // clang-format on
}

Rows output_rows() {
    using enum Feature;
    Param gpo = output();
    gpo.unsaid = 1;
    const Param power{.name = "state", .choices = {{"off", 0}, {"on", 255}}, .is_open = true};
    const Param fan = by_role("fan", Role::fan);
    const Param frequency = u8("index", 0, 15);
    const Param hertz = u16("hertz");
    const Param time = u16("ms");
    const Units first_boards = character.before(2, 0).with(swapped_gpo);
    const std::vector bare_56{legacy.with(single_gpo), first_boards.with(single_gpo)};
    const std::vector numbered_56{legacy.without(single_gpo), first_boards.without(single_gpo).assumed()};
    const std::vector bare_57{character.with(single_gpo).without(swapped_gpo)};
    const std::vector numbered_57{v5, v8, character.without(single_gpo | swapped_gpo),
                                  character.from(2, 0).with(swapped_gpo), compatible};
    const std::vector bus{v8.with(tricolour),         v5.assumed(), v8.assumed(),
                          character_5.with(one_wire), with_fans,    old_lk.with(one_wire).assumed()};
    // clang-format off
    return {
        // The first boards have on and off the other way round, though lcd4linux does not treat their character
        // units so. The later manuals' summaries have it that way too, wrongly.
        {.op = Op::gpo_on, .name = "gpo-on", .opcode = {0x56}, .on = bare_56, .summary = "Turn the output on"},
        {.op = Op::gpo_off, .name = "gpo-off", .opcode = {0x57}, .on = bare_56, .summary = "Turn the output off"},
        {.op = Op::gpo_on, .name = "gpo-on", .opcode = {0x56}, .params = {gpo}, .on = numbered_56,
         .summary = "Turn an output on"},
        {.op = Op::gpo_off, .name = "gpo-off", .opcode = {0x57}, .params = {gpo}, .on = numbered_56,
         .summary = "Turn an output off"},
        {.op = Op::gpo_on, .name = "gpo-on", .opcode = {0x57}, .on = bare_57, .summary = "Turn the output on"},
        {.op = Op::gpo_off, .name = "gpo-off", .opcode = {0x56}, .on = bare_57, .summary = "Turn the output off"},
        {.op = Op::gpo_on, .name = "gpo-on", .opcode = {0x57}, .params = {gpo}, .on = numbered_57,
         .summary = "Turn an output on"},
        {.op = Op::gpo_off, .name = "gpo-off", .opcode = {0x56}, .params = {gpo}, .on = numbered_57,
         .summary = "Turn an output off"},
        {.op = Op::startup_gpo, .name = "startup-gpo", .opcode = {0xC3}, .params = {output(), on_off()},
         .on = {v5, v8, character_5.without(single_gpo), character_5.with(swapped_gpo),
                old_lk.with(pled).without(fans), old_lk.without(fans).assumed(), compatible},
         .saved = always, .guard = Lock::settings, .summary = "Save the state that an output starts in"},
        {.op = Op::startup_gpo, .name = "startup-gpo", .opcode = {0xC3}, .params = {output(), power},
         .on = {with_fans}, .saved = always, .guard = Lock::settings,
         .summary = "Save the state that an output starts in, or the power that a fan does"},
        {.op = Op::fan_power, .name = "fan-power", .opcode = {0xC0}, .params = {fan, u8("power")},
         .on = {with_fans}, .summary = "Set a fan's power; 255 is full"},
        {.op = Op::read_fan, .name = "read-fan", .opcode = {0xC1}, .params = {fan},
         .reply = {.tail = Tail::packets}, .on = {with_fans},
         .summary = "Read a fan's speed, at most once in two seconds"},
        {.op = Op::fan_frequency, .name = "fan-frequency", .opcode = {0xC4}, .params = {frequency},
         .on = {with_fans.from(1, 1).with(four_rows), with_fans.from(2, 1)},
         .summary = "Set how fast the fans' power is switched: 0.3 Hz, doubled so many times"},
        {.op = Op::startup_fan_frequency, .name = "startup-fan-frequency", .opcode = {0xC5},
         .params = {frequency}, .on = {with_fans.from(2, 1)}, .saved = always,
         .summary = "Save the frequency that they start with"},
        {.op = Op::buzz, .name = "buzz", .opcode = {0xBB}, .params = {hertz, time},
         .on = {v5_early.assumed(), v5, v8}, .summary = "Sound the buzzer"},
        {.op = Op::bell_beep, .name = "bell-beep", .opcode = {0xBC}, .params = {hertz, time}, .on = {v8_3},
         .saved = remembered, .summary = "Set the sound of the bell character"},
        {.op = Op::one_wire_search, .name = "one-wire-search", .opcode = {0xC8, 0x02},
         .reply = {.tail = Tail::packets}, .on = bus, .summary = "List the devices on the 1-Wire bus"},
        // The early manuals count in bits, and the later ones call the same fields bytes [assumed: bits].
        {.op = Op::one_wire, .name = "one-wire", .opcode = {0xC8, 0x01},
         .params = {u8("flags"), u8("send-bits"), u8("receive-bits")}, .data = Data::bits,
         .reply = {.tail = Tail::packets}, .on = bus, .summary = "Exchange bits with a 1-Wire device"},
    };
    // clang-format on
}

} // namespace mo::table
