# Writes that a user may not expect: a legacy display's font, Remember, and `mo recover`.
source "$(dirname "$0")/../../../support/shell.sh"

writes() { act unit status | jq .setting_writes; }

test_a_legacy_font_is_chosen_once_and_that_is_said() {
    emulate unit GLK24064-25
    export MO_PORT=./unit
    # Font 1 is not known to be the chosen one yet.
    exits 0 "choosing font 1 costs a legacy display one EEPROM write" mo text a --font 1 --at 0,0
    quiet mo text a --font 1 --at 0,0
    mo upload-font builtin --id 2
    exits 0 "choosing font 2 costs" mo text a --font 2 --at 0,0
    for place in "--at 0,0" "--row 1" ""; do quiet mo text a --font 2 $place; done
    same "$(writes)" 2
    mo send font 2
    same "$(writes)" 3
    act unit new-unit
    mo upload-font builtin --id 2
    exits 0 "choosing font 2 costs" mo text a --font 2
}

test_the_next_drawing_command_turns_remember_off_once() {
    for row in "LK204-25 text a --row 3" "GLK19264-7T-1U text a --font 1" "LK204-25 live" "GLK19264-7T-1U clear"; do
        export MO_PORT=emu:${row%% *}
        exits 0 "Remember is on" mo send remember on
        exits 0 "turned Remember off" mo ${row#* }
        quiet mo ${row#* } --trace trace
        exits 1 "" grep "FE 93" trace
        same "$(status '.remember, .setting_writes')" "false 0"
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

saved_regions() { jq '.state.saved.regions | length' unit.json; }

test_send_saves_under_remember() {
    for firmware in 8.6 5.9,fault=regions-need-remember; do
        rm -f unit.json
        export MO_PORT=emu:GLT240128,state=unit.json,firmware=$firmware
        mo send region 1 0 0 9 9 65 97 --save
        exits 0 "lasts only until power-off" mo send regions-clear
        same "$(saved_regions)" 1
        mo send regions-clear --save --trace trace
        has "$(grep -o '> FE [0-9A-F ]*[0-9A-F]' trace | grep -v 'FE 3[67]' | uniq | xargs)" "> FE 93 01 > FE 86 > FE 93 00"
        same "$(saved_regions) $(status .remember)" "0 false"
    done
    exits 0 "firmware 5.9 is reported to ignore it" mo send regions-clear
    mo lock --save
    mo send --raw 254 80 77 254 88 --save
    same "$(mo inject power-cycle | jq -c '[.contrast, .lock]')" "[77,56]"
    exits 0 "--save has no effect on a command that is never saved" mo send clear --save
    exits 7 "it has no Remember" mo send scroll-on --save -p emu:GLK24064-25
}

test_recover_asks_on_a_terminal_before_it_saves_over_a_healthy_display() {
    export MO_PORT=emu:GLK240128-25
    mo set contrast 77 --save
    said=$(script -qec "mo recover" /dev/null <<<n) || same $? 2
    has "$said" "cannot be read back. Go on?"
    same "$(status '.contrast, .setting_writes')" "77 2"
    script -qec "mo recover" /dev/null <<<y
    same "$(status .contrast)" 128
    mo set contrast 77 --save && mo recover </dev/null
    same "$(status .contrast)" 128
    mo lock commands --save
    [[ $(script -qec "mo recover" /dev/null </dev/null) != *"Go on?"* ]]
}

run_tests
