#include "libmo/protocol/override_jumper.hpp"

#include "libmo/protocol/table/rows.hpp"

namespace mo {

const std::vector<OverrideJumper>& override_jumpers() {
    using enum Feature;
    using namespace table;
    static const std::vector<OverrideJumper> all{
        {.family = "GLK19264",
         .place = "no jumper: hold the bottom left key",
         .source = "manual",
         .on = {v5.with(front_panel), v8.with(front_panel)}},
        {.family = "LK with -7T",
         .place = "no jumper: hold a key, probably the bottom left",
         .source = "field; which key is assumed",
         .on = {character.with(front_panel)}},
        {.family = "GLT",
         .place = "the two pins near the keypad header",
         .source = "the GLT240128's manual",
         .on = {v5.with(touch), v8.with(touch)}},
        {.family = "early GLK",
         .place = "pins 5 and 6 of the keypad header",
         .source = "manual; one owner needed two separate pins instead",
         .on = {legacy.with(keypad)}},
        {.family = "-24-USB",
         .place = "pins 6 and 7 of the keypad header",
         .source = "field",
         .on = {character.with(fans)}},
        {.family = "-12",
         .place = "pins 3 and 4 of the keypad header",
         .source = "field",
         .on = {character.with(few_keys)}},
        {.family = "other GLK, LK, VK, PK, OK",
         .place = "the middle two pins of the keypad header, R5 and C1",
         .source = "the manuals of the GLK240128-25 and LK204-25",
         .on = {v5.with(keypad), v8.with(keypad), character.with(keypad)}},
        {.family = "early LCD, VFD; MOS",
         .place = "none: jumpers set the baud rate, and J1 with J2 is 19200 on an LCD or VFD",
         .source = "manual; field for the MOS",
         .on = {character.before(5, 0).with(jumpers), character.with(economy)}},
        {.family = "later LCD, VFD",
         .place = "J0",
         .source = "field, for the LCD2041",
         .on = {character_5.with(jumpers)}},
        {.family = "GLC, LCD4041",
         .place = "a pair of pins of its own; its manual has a picture",
         .source = "manual",
         .on = {legacy, v5, v8, character}},
    };
    return all;
}

const OverrideJumper* override_jumper_of(const Identity& unit) {
    for (const OverrideJumper& jumper : override_jumpers()) {
        if (std::ranges::any_of(jumper.on, [&](const Units& units) { return units.include(unit); })) {
            return &jumper;
        }
    }
    return nullptr;
}

} // namespace mo
