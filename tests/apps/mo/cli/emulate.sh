# `mo emulate` and emu: ports.
source "$(dirname "$0")/../../../support/shell.sh"

test_the_live_view() {
    trap 'in_terminal kill-server' EXIT
    for model in GLK19264-7T-1U GLT240128; do
        in_terminal new-session -d -x 250 -y 70 "mo emulate $model --view --link $PWD/$model"
        soon shows "$model"
        mo send fill-rect 1 0 0 9 3 -p "$PWD/$model"
        soon shows "│██████████ "
        mo events --count 1 --timeout 60 -v -p "$PWD/$model" >"$model.events" 2>"$model.log" &
        soon grep -q listening "$model.log"
        # An arrow key, then a click at column 12 and row 8.
        in_terminal send-keys -l $'\e[A\e[<0;12;8M'
        wait $!
    done
    same "$(cat ./*.events | xargs)" "key-down B (66) press 10,11"
}

test_the_emulator_serves_tcp_on_loopback() {
    emulate unit GLK240128-25 --listen 0
    has "$(sed -n 2p unit.out)" "tcp://127.0.0.1:"
    main_job -p "$(sed -n 2p unit.out)"
    exits 7 "cannot follow" mo baud 9600 -p "$(sed -n 2p unit.out)"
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

test_other_programs_can_read_the_emulators_baud_rate() {
    emulate unit GLK240128-25
    same "$(stty -F unit speed)" 19200
    mo baud 57600 -p ./unit
    same "$(stty -F unit speed)" 57600
}

test_two_processes_share_a_state_file() {
    for id in {2..9}; do mo upload-font builtin --id "$id" -p emu:GLK240128-25,state=shared.json & done
    wait
    same "$(mo dir --json -p emu:GLK240128-25,state=shared.json | jq '.files | length')" 9
    exits 3 "it holds a GLK240128-25" mo dir -p emu:GLT240128,state=shared.json
}

test_released_state_files_open_as_the_same_display() {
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

test_an_a_board_is_v8_offline_and_emulated() {
    for model in GLK19264A-7T-1U GLK12232A-25-SM; do
        same "$(mo info --json -p emu:$model | jq -r '[.model, .dialect] | join(" ")')" "$model v8"
        mo convert font builtin --model $model -o font.mgf
        same "$(mo inspect font.mgf --json | jq -r .packing)" rows
        echo 'bitmap 300 0 0' | mo convert script - --model $model -o script.mgs
        same "$(od -An -tx1 script.mgs | xargs)" "fe 62 2c 01 00 00"
    done
}

test_enclosed_models_are_known_by_their_names() {
    for pair in EGLK19264A-7T-USB-WB-PL:GLK19264A-7T-1U-USB BGK19264A-7T:GLK19264A-7T-1U ELK204-7T-1U:LK204-7T-1U; do
        same "$(mo emulate "${pair%:*}" -n | cut -d ' ' -f 4)" "${pair#*:}"
    done
}

test_character_displays_play_their_manuals() {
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

test_graphic_displays_play_their_manuals() {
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

run_tests
