# --model: displays that are write-only, or cannot say what they are.
source "$(dirname "$0")/../../../support/shell.sh"

test_a_display_of_unknown_type_can_be_named() {
    export MO_PORT=emu:GLK240128-25,fault=type-ff
    exits 7 "--model" mo info
    main_job --model GLK240128-25
    mo upload-font builtin --id 9 --model GLK240128-25 --firmware 8.6
}

test_an_economy_display_needs_only_its_size() {
    emulate unit MOU-AL204A
    exits 7 "--model MOU-16x2" mo text Hi -p unit
    mo text Hi --at 18,3 --model MOU-20x4 -p unit 2>said
    reads unit "|||                  Hi"
    same "$(cat said)" ""
    same "$(mo info --json -p unit --model MOU-AL204A-BW3SE | jq -r .model)" MOU-AL204A
}

test_a_manifest_names_a_display_that_cannot_say_what_it_is() {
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

test_the_variable_cannot_overrule_a_display_but_the_option_can() {
    echo '{"model": "GLK240128-25", "settings": {"contrast": 140}}' >one.json
    for job in provision verify; do MO_MODEL=GLK240128-25 exits 7 "this is a GLT24064" mo $job one.json -p emu:GLT24064; done
    MO_MODEL=GLK240128-25 exits 5 "does not answer" mo provision one.json -p $v8,fault=mute
    MO_MODEL=GLK240128-25 mo provision one.json -p $v8,fault=type-ff
    exits 0 "says that it is a GLT24064" mo provision one.json --model GLK240128-25 -p emu:GLT24064 --log log
    same "$(jq -c '[.model, .type]' log)" "[\"GLK240128-25\",$(mo info -p emu:GLT24064 --json | jq .type)]"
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

test_a_named_write_only_display_works() {
    exits 0 "write-only LK204-25" mo text Hi --model LK204-25 -p emu:LK204-25,fault=mute
    has "$(status '.text[]' -p emu:LK204-25)" Hi
    for naming in "LK204-25 -b 19200" "LK204-25 --firmware 5.9" LCD2041; do
        port=emu:${naming%% *},state=unit.json
        rm -f unit.json
        mo text Hi --model $naming -p "$port,fault=mute" --trace trace
        same "$(status '.text[]' -p "$port" | xargs)" Hi
        exits 1 "" grep "port at" trace
    done
    exits 5 "needs --model" mo text Hi -p emu:LK204-25,fault=mute
}

test_a_write_only_display_is_searched_for_once() {
    export MO_PORT=emu:LK204-25,fault=mute MO_MODEL=LK204-25
    mo inject status
    mo text a -b 9600
    exits 0 "may have left stray characters" mo clear
    exits 0 "\`mo info\` finds it" mo text a
    mo text b
    same "$(mo inject status | joined_rows)" "ab|||"
    # It was only off, and is at another baud rate.
    XDG_STATE_HOME=$PWD/elsewhere mo baud 38400 -p "emu:LK204-25,state=$(echo state/mo/emulator/*.json)"
    cp -r state/mo/ports silent
    mo info -p emu:LK204-25
    quiet mo text c -p emu:LK204-25
    cp silent/* state/mo/ports
    exits 5 "answers after all, at 38400 baud" mo set customer-data abc -p emu:LK204-25
    quiet mo set customer-data abc -p emu:LK204-25
}

test_nothing_is_saved_on_a_named_port_that_seldom_speaks() {
    echo '{"settings": {"contrast": 99}}' >one.json
    local count=0 waiting=()
    for naming in "GLK240128-25 --firmware 8.6" LCD2041; do
        for job in "set contrast 5 --save" "provision one.json" "send save-contrast 5"; do
            stranger "board$((++count))" chatter '$GPGGA' 2000
            exits 5 "sending data of its own" mo $job --model $naming -p "$(cat "board$count.port")" &
            waiting+=($!)
        done
    done
    for job in "${waiting[@]}"; do wait "$job"; done
    same "$(cat ./*.heard | sed 's/FE 3[567] //g')" ""
}

run_tests
