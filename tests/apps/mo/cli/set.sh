# `mo set`, `mo lock` and `mo unlock`.
source "$(dirname "$0")/../../../support/shell.sh"

test_only_saved_settings_survive() {
    for model in GLK12232-25-SM GLK19264-7T-1U GLK240128-25 LK204-25; do
        export MO_PORT=emu:$model
        mo set contrast 150 --save
        mo set brightness 9
        mo set i2c-address 0x52
        same "$(mo inject power-cycle | jq -c '[.contrast, .brightness, .i2c_address]')" "[150,255,82]"
    done
    mo set backlight off --save
    same "$(mo inject status | jq .remember)" false
    mo set startup-gpo 2:on,3:on
    mo set customer-data "line 4"
    same "$(mo inject power-cycle | jq -c '[.backlight, .outputs]') $(mo info --json | jq -r .customer_data)" "[false,[2,3]] line 4"
    mo lock
    exits 8 "locked" mo set customer-data other
}

test_the_serial_number_is_written_once() {
    export MO_PORT=emu:GLK24064-25
    exits 2 "--yes" mo set serial-number 7
    mo set serial-number 7 --yes
    exits 8 "only once" mo set serial-number 8 --yes
    same "$(mo info --json | jq .serial_number)" 7
}

test_a_backlight_of_0_minutes_is_on() {
    export MO_PORT=$v8
    mo set backlight off
    mo set backlight 0 --trace trace
    has "$(cat trace)" "> FE 42 00"
    mo set backlight off --save
    echo '{"settings": {"backlight": 0}}' >lit.json
    mo provision lit.json
    same "$(mo inject power-cycle | jq .backlight)" true
}

# The bytes that a command sends.
sends() { mo "$@" --trace - 2>&1 >/dev/null | sed -n 's/^ *[0-9.]* > \([^#]*\) #.*/\1/p' | xargs; }

test_a_vfd_is_dimmed_in_steps_and_keeps_it() {
    export MO_PORT=emu:VK204-25
    has "$(sends set brightness 100 --save)" "FE 91 02"
    mo set brightness 255
    same "$(status .brightness)" 255
    mo inject power-cycle
    same "$(status .brightness)" 127
    exits 7 "no contrast" mo set contrast 100 --save
    same "$(sends recover | grep -oE 'FE (50|9[189]) ..' | sort -u)" "FE 91 00"
}

test_a_character_front_panel_has_key_lights_and_leds() {
    export MO_PORT=emu:LK204-7T-1U,state=unit.json
    mo set keypad-brightness 9
    exits 0 "only assumed" mo set auto-backlight 3
    same "$(jq -c '.state.live | [.keypad_brightness, .auto_backlight]' unit.json)" "[9,3]"
    # Green is the odd output off and the even one on; FE 56 is off.
    mo send led 0 green --trace trace
    same "$(grep -o '> FE 5[67] ..' trace | xargs)" "> FE 56 01 > FE 57 02"
    mo send led 1 red && mo send led 2 off
    same "$(mo inject status | jq -c '[.leds[], .outputs]')" '["green","red","off",[2,3,5,6]]'
    mo test --only backlight --trace trace <<<y
    same "$(grep -oE '> FE (42|46|99)' trace | tail -n 2 | xargs)" "> FE 42 > FE 99"
}

test_what_is_assumed_is_said_before_it_saves() {
    for dry in "" --dry-run; do
        exits 0 "'save-contrast' saves something, and like all its commands is only assumed" mo set contrast 9 --save $dry -p emu:LK404-55
        exits 0 "'baud' saves something, and is only assumed" mo baud 9600 $dry -p emu:LK204-7T-1U,state=none
        exits 0 "'startup-gpo' saves something" mo send startup-gpo 1 on $dry -p emu:LK202-25,firmware=3.0
        exits 0 "only assumed" mo upload-font builtin --id 4 $dry -p emu:GOK12864-16,state=none
    done
    has "$(mo set contrast 9 --save -p emu:LK404-55 --trace - 2>&1 | grep -m 1 -E 'assumed|FE 91')" assumed
    for quiet in "set contrast 9 -p emu:LK404-55" "text Hi -p emu:OK202-25" "set contrast 9 --save -p emu:LK204-25" \
        "upload-font builtin --id 4 -p emu:GLK19264-7T-1U"; do
        same "$(mo $quiet 2>&1 >/dev/null)" ""
    done
}

test_settings_are_still_saved_between_remember_on_and_off() {
    export MO_PORT=emu:LK204-25
    printf 'remember on\ntext "a"\nbrightness 9\n' >on.mos
    exits 0 "Remember is on" mo run on.mos
    exits 0 "Remember is on" mo send contrast 77
    same "$(mo set debounce 3 --json | jq .saved)" true
    mo send remember off
    quiet mo text a
    same "$(mo inject power-cycle | jq -c '[.brightness, .contrast]')" "[9,77]"
}

test_unlock_reaches_a_display_that_answers_nothing() {
    export MO_PORT=emu:GLK240128-25
    mo baud 57600
    mo lock all --save
    exits 5 "mo recover" mo info
    mo unlock
    same "$(mo inject power-cycle | jq .lock)" 0
}

run_tests
