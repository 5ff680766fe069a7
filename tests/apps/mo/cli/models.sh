# What differs between models, and what was kept for them by the first release.
source "$(dirname "$0")/../../../support/shell.sh"

# The bytes that a command sends.
sends() { mo "$@" --trace - 2>&1 >/dev/null | sed -n 's/^ *[0-9.]* > \([^#]*\) #.*/\1/p' | xargs; }

test_an_a_board_is_v8_offline_and_emulated() {
    for model in GLK19264A-7T-1U GLK12232A-25-SM; do
        same "$(mo info --json -p emu:$model | jq -r '[.model, .dialect] | join(" ")')" "$model v8"
        mo convert font builtin --model $model -o font.mgf
        same "$(mo inspect font.mgf --json | jq -r .packing)" rows
        echo 'bitmap 300 0 0' | mo convert script - --model $model -o script.mgs
        same "$(od -An -tx1 script.mgs | xargs)" "fe 62 2c 01 00 00"
    done
}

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

test_character_units_play_their_manuals() {
    export MO_PORT=emu:LK204-25
    mo send --raw $(printf '65 %.0s' {1..20}) 66
    same "$(rows_of)" "AAAAAAAAAAAAAAAAAAAA|B||"
    printf 'clear\nremember on\ndefine-char 3 31 0 0 0 0 0 0 0\nremember off\nstartup-screen 3 " "\n' | mo run -
    mo inject power-cycle
    same "$(screen | corner 5 2 | xargs)" "##### ....."
    printf 'clear\nmedium-digits-init\nmedium-digit 1 1 2\n' | mo run -
    same "$(screen | corner 5 17 | sed -n '1p;4p;8p;13p;17p' | xargs)" "##### ....# ##### #.... #####"

    export MO_PORT=emu:LK202-25,firmware=3.0
    mo set startup-screen Pump && mo set startup-gpo 2:on && mo set cursor block --save
    same "$(mo inject power-cycle | jq -c '[.text[0][:4], .outputs]')" '["Pump",[2]]'
    export MO_PORT=emu:LCD4041
    mo baud 9600
    same "$(status .baud)" 9600

    export MO_PORT=emu:LK202-24-USB
    mo set startup-gpo 1:on,2:51
    same "$(mo inject power-cycle | jq -c .fans)" '{"1":255,"2":51}'
    same "$(mo send read-fan 2 --json | jq '.replies[0].rpm')" 600
}

test_graphic_units_play_their_manuals() {
    export MO_PORT=emu:GLK19264-7T-1U
    mo send --raw 30
    same "$(screen | corner 5 5 | xargs)" "..... ..... ..#.. .###. #####"
    mo upload-font "$sans" --height 16 --id 4
    mo set font 4 --save
    mo inject power-cycle
    mo send --raw 72
    same "$(screen | grep -c '#')" "$(mo convert font "$sans" --height 16 -o - | mo preview - --text H --json | jq -r '.rows[]' | grep -c '#')"
    # The last of three lines starts at row 16, so none has to scroll.
    printf 'clear\nfont 1\nfont-metrics 0 0 0 1 16\ntext "|\\n|\\n|"\n' | mo run -
    same "$(screen | grep -n '#' | tail -n 1 | cut -d: -f1)" 23

    export MO_PORT=emu:GLK24064-25
    printf 'font-metrics 0 0 3 1 64\ncursor 2 0\ntext "T"\n' | mo run -
    same "$(screen | corner 18 1)" "............#####."

    export MO_PORT=emu:GLT240128
    printf 'remember on\nslider 0 horizontal-max 0 0 20 4 5 0 9\nremember off\n' | mo run -
    mo inject power-cycle
    same "$(screen | corner 20 2 | tail -n 1)" "#..............#####"
    printf 'clear\nchart-init 0 0 0 9 10 0 50000 1 0 0\nchart 0 40000\n' | mo run -
    same "$(screen | grep -c '#')" 9
}

test_raw_bytes_cannot_give_an_address_that_is_out_of_reach() {
    export MO_PORT=emu:LK204-25
    exits 2 "address must be 2 to 254" mo send --raw 254 51 0
    exits 2 "would set the address" mo send --raw 254 51
    mo send --raw 254 51 82
    same "$(status .i2c_address)" 82
}

test_a_beep_never_outlasts_its_delay() {
    printf 'buzz 440 3000\nclear\nwait 4500\n' | mo convert script - -o long.mgs
    same "$(mo decode long.mgs --model GLK240128-25 | tail -n +2 | xargs)" "buzz 440 1999 clear delay 2000 buzz 440 1000 delay 2000 delay 500"
    printf 'buzz 440 300\nwait 200\n' >short.mos
    exits 3 "line 2: the beep of 300 ms before it outlasts" mo convert script short.mos -o short.mgs
    mo run short.mos -p emu:GLK240128-25
    # One that was compiled before this was checked still decodes to the same bytes.
    printf '\xFE\xBB\xB8\x01\x2C\x01\xFE\xFB\xC8\x00' >old.mgs
    mo decode old.mgs --model GLK240128-25 | mo convert script - -o again.mgs
    cmp old.mgs again.mgs
}

test_an_economy_unit_needs_only_its_size() {
    emulate unit MOU-AL204A
    exits 7 "--model MOU-16x2" mo text Hi -p unit
    mo text Hi --at 18,3 --model MOU-20x4 -p unit 2>said
    reads unit "|||                  Hi"
    same "$(cat said)" ""
    same "$(mo info --json -p unit --model MOU-AL204A-BW3SE | jq -r .model)" MOU-AL204A
}

test_a_manifest_names_a_unit_that_cannot_say_what_it_is() {
    for model in VK404-25 MOS-AV-162A MOU-AV204A compatible-16x2; do
        emulate $model $model
        echo '{"model": "'$model'", "settings": {"brightness": 127}}' >manifest.json
        exits 0 "only assumed" mo provision manifest.json --dry-run -p $model
        mo provision manifest.json -p $model
        same "$(act $model power-cycle | jq -c '[.brightness, (.text | add | test("^ *$"))]')" "[127,true]"
    done
    emulate old GLC12232
    echo '{"model": "OK162-12"}' >manifest.json
    exits 7 "wrong model" mo provision manifest.json -p old
}

test_a_compatible_board_is_never_asked() {
    emulate unit compatible-16x2 --trace trace
    export MO_PORT=$PWD/unit MO_MODEL=compatible-16x2
    same "$(mo text $'Tank 3\n0123456789abcd°C' --json 2>said | jq .confirmed)" false
    has "$(cat said)" "the lines start at the top left"
    soon reads unit "Tank 3|0123456789abcd°C"
    printf 'one\ntwo\nthree\n' | mo live
    soon reads unit "two|three"
    same "$(act unit status | jq .setting_writes)" 0
    exits 0 "only assumed" mo set backlight-colour 1,2,3
    soon grep -q "FE D0 01 02 03  # backlight-colour 1 2 3, saved" trace
    exits 1 "" grep -E '> FE (3.|93)|not a command|> (.* )?0A ' trace
    exits 7 "cannot confirm" mo baud 9600
    exits 7 "cannot start with °" mo set startup-screen 21°C
    exits 7 "never answers" mo recover
    unset MO_MODEL
    mo send --raw 65 10 66 -p emu:compatible-8x2
    same "$(rows_of -p emu:compatible-8x2)" "AB|"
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

test_released_state_files_open_as_the_same_unit() {
    cp "$samples"/state-v1-*.json .
    export MO_PORT=emu:GLK12232A-25-SM,state=state-v1-GLK12232A-25-SM.json
    exits 0 "holds a GLK12232-25-SM (firmware 2.0, legacy)" mo info
    same "$(mo info --json | jq -r .dialect) $(status .contrast)" "legacy 77"
    mkdir -p state/mo/emulator
    cp state-v1-LK202-24-USB.json state/mo/emulator/LK202-24-USB-5.9.json
    for MO_PORT in emu:LK202-24-USB{,\,state=state-v1-LK202-24-USB.json}; do
        same "$(mo info --json | jq -r .firmware) $(status .contrast) $(rows_of)" "5.9 77 Kept|"
        printf 'load-chars 2\nclear\ntext 0\n' | mo run -
        same "$(screen | corner 5 3 | xargs)" "....# ...#. ...##"
    done
    exits 7 "a new file gives a LK202-24-USB (firmware 2.1" mo send fan-power 1 9
    exits 3 "holds a LK202-24-USB" mo info -p emu:VK202-24-USB,state=state-v1-LK202-24-USB.json
}

test_the_emulator_traces_another_program() {
    emulate unit LK204-25 --trace trace
    printf 'Hi\xFE\x57\x09\xFE\x82\xFE\x91\x50\xFE\x37\xFE\x47\x01' >unit
    soon grep -q unfinished trace
    same "$(sed -n 's/^ *[0-9.]* \([<>]\)/\1/p' trace)" '> 48 69  # text "Hi"
> FE 57 09  # gpo-on: number must be 1 to 6, not 9; ignored
> FE 82  # not a command of this display, so what follows is text
> FE 91 50  # save-contrast 80, saved
> FE 37  # read-type
< 09  # read-type
> FE 47 01  # a command, unfinished so far'
    printf '\x02' >unit
    soon grep -q "> 02  # cursor 1 2" trace
    has "$(mo decode trace --model LK204-25)" $'save-contrast 80\nread-type\ncursor 1 2'
    printf '\xFE\xCA\xF5\xA0\x10\xFE\x91\x40' >unit
    soon grep -q "save-contrast 64, not saved: the settings are locked" trace
    exits 5 "" mo info -p unit -b 9600
    has "$(cat trace)" "the host is at 9600 baud and the display at 19200"
}

test_a_legacy_display_starts_with_bitmap_1() {
    export MO_PORT=emu:GLK24064-25
    printf 'P1 3 1 101' >dots.pbm
    mo upload-bitmap dots.pbm --id 1
    mo inject power-cycle
    same "$(screen | corner 4 1)" "#.#."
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

test_enclosed_models_are_known_by_their_names() {
    for pair in EGLK19264A-7T-USB-WB-PL:GLK19264A-7T-1U-USB BGK19264A-7T:GLK19264A-7T-1U ELK204-7T-1U:LK204-7T-1U; do
        same "$(mo emulate "${pair%:*}" -n | cut -d ' ' -f 4)" "${pair#*:}"
    done
}

test_a_symbol_among_cyrillic_is_read_as_latin() {
    export MO_PORT=emu:LK204-25,rom=a02 MO_ROM=a02
    mo text $'Уровень CO2\nВода H2O 20°C\nВЕС груза 12В' --row 0
    same "$(rows_of)" "Уровень CO2|Вода H2O 20°C|ВЕС груза 12В|"
}

test_raw_bytes_as_uproject_writes_them() {
    export MO_PORT=emu:LK204-25
    mo text old
    mo send --raw /254/ /88/ "/65/ /66/" /67//68/
    same "$(rows_of)" "ABCD|||"
    exits 2 "a byte must be" mo send --raw /256/
}

run_tests
