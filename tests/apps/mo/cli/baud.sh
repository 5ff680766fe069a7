# `mo baud`, and the baud rate that --boost raises for a transfer.
source "$(dirname "$0")/../../../support/shell.sh"

baud_and_writes() { act "$1" status | jq -r '"\(.baud) \(.setting_writes)"'; }
big_upload() { mo upload-font "$sans" --height 24 --force --id 3 "$@"; }

test_baud_takes_any_baud_rate_and_says_where_the_display_is() {
    emulate unit GLK240128-25
    export MO_PORT=$PWD/unit
    mo baud 76800
    same "$(mo info --json | jq .baud)" 76800
    exits 0 "76800 baud, which is in use already" mo baud 76800
    exits 7 "cannot run at 16 baud" mo baud 16 -b 76800
    mo baud 250000 -b 76800
    mo lock address -b 250000
    exits 6 "still at 250000 baud" mo baud 9600 -b 250000
}

test_an_untried_adapter_stays_at_its_baud_rate() {
    emulate unit GLK240128-25 --fault max-baud:57600
    quiet mo upload-font builtin --id 2 -p ./unit
    exits 0 "staying at 19200 baud; --boost would save about" big_upload -p ./unit
    same "$(baud_and_writes unit)" "19200 0"
}

test_an_adapter_proves_itself_and_another_on_its_pty_does_not_inherit_that() {
    emulate unit GLK240128-25
    quiet big_upload -p ./unit --boost
    exits 0 "would raise the baud rate from 19200 to 115200" big_upload -p ./unit --dry-run
    quiet big_upload -p ./unit
    same "$(baud_and_writes unit)" "19200 4"
    kill "$emulator" && wait "$emulator"
    emulate unit GLK240128-25 --fault max-baud:57600
    big_upload -p ./unit
    same "$(baud_and_writes unit)" "19200 0"
}

test_a_dry_run_says_when_the_baud_rate_would_change() {
    cp "$example"/* .
    mo backup image.bin -p $v8
    for line in "upload-font builtin --id 4" "provision display.json" "backup b.bin" "restore image.bin" purge selftest "show logo.png --boost"; do
        exits 0 "would raise the baud rate" mo $line -n -p $v8
        exits 1 "" grep "would raise" <(mo $line -n --no-boost -p $v8 2>&1)
    done
}

test_a_display_that_boost_loses_is_reached_as_the_hint_says() {
    local port=$v8,fault=max-baud:57600
    said=$(big_upload -p $port --boost -v 2>&1) || same $? 5
    has "$said" "It is probably at 115200 baud"
    [[ $said != *"back at"* ]]
    exits 5 "probably left it at 115200 baud" mo info -p $port
    cp -r state lost
    eval "$(grep -o 'mo baud [0-9]* -b [0-9]*' <<<"$said") -p $v8"
    quiet mo info -p $port
    # The other way.
    rm -r state && mv lost state
    exits 5 "fit the jumper" mo recover -p $port
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action -p $v8; done
    mo recover -p $port
    same "$(mo inject power-cycle -p $v8 | jq .baud)" 19200
    quiet mo info -p $port
}

test_nothing_changes_the_baud_rate_over_a_bridge() {
    mo baud 57600 -p $v8,state=unit.json
    emulate unit GLK240128-25 --state unit.json --fault bridge:57600
    export MO_PORT=./unit
    # An answer at 115200 baud proves nothing here.
    mo info -b 115200
    quiet big_upload -b 19200
    mo info -b 19200
    exits 0 "--boost has no effect: ./unit is a bridge" big_upload --boost
    for rate in 9600 19200; do exits 7 "cannot follow" mo baud $rate; done
    echo '{"settings": {"contrast": 9, "baud": 9600}}' >m.json
    exits 7 "cannot follow" mo provision m.json
    echo '{"settings": {"baud": 19200}}' >m.json
    exits 0 "the baud rate could not be compared" mo verify m.json
    same "$(baud_and_writes unit)" "57600 1"
    exits 2 "which this port may not follow" mo purge -p emu:GLK24064-25,fault=bridge:19200
    mo baud 9600 -p emu:GLK24064-25
    exits 5 "probably erased, and at 19200 baud" mo purge --yes -p emu:GLK24064-25,fault=bridge:9600
    mo info -p emu:GLK24064-25,fault=bridge:19200
    echo '{"settings": {"baud": 57600}}' >m.json
    mo verify m.json
    exits 7 "give -b 57600" mo provision m.json
    mo provision m.json -b 57600
    MO_BAUD=19200 exits 0 "the baud rate was not saved" mo recover
    same "$(act unit power-cycle | jq .baud)" 57600
}

test_an_adapter_that_has_become_a_bridge_is_noticed() {
    export MO_PORT=$v8,fault=bridge:19200
    mo info
    # As if it had carried 115200 baud, and passed the test.
    printf 'carries 115200\nfar-side follows\n' >>state/mo/ports/*
    quiet big_upload
    same "$(wear)" "0 1"
}

test_a_finished_display_on_the_port_of_a_pulled_one_is_left_alone() {
    sed 's/19200/115200/' "$example/display.json" >fast.json
    cp "$example"/{*.png,*.gif,*.mos,*.ttf} .
    mo provision fast.json -p $v8,state=finished.json
    export MO_PORT=$v8,state=socket.json
    exits 6 "went away" mo upload-font "$sans" --id 3 -p $MO_PORT,fault=unplug:in:900
    mv socket.json pulled.json && cp finished.json socket.json
    before=$(wear)
    exits 0 "If it was this one" mo verify fast.json
    exits 0 "If it was this one" mo info
    same "$(wear)" "$before"
    exits 0 "If it was this one" mo upload-font builtin --id 9
    same "$(status .baud)" 115200

    cp pulled.json socket.json
    follow "$(mo info 2>&1)"
    same "$(status .baud) $(mo info 2>&1 >/dev/null)" "19200 "
}

test_a_pulled_display_is_not_forgotten_while_others_are_written_to() {
    export MO_PORT=$v8,state=socket.json
    mo set customer-data other -p $v8,state=other.json
    mo info -p $v8,state=twin.json
    exits 6 "went away" mo upload-font "$sans" --id 3 -p $MO_PORT,fault=unplug:in:900
    mv socket.json pulled.json && cp -r state record

    cp other.json socket.json
    exits 0 "rate raised" mo upload-font "$sans" --id 3 -v
    cp pulled.json socket.json
    exits 0 "putting it back" mo set contrast 100 --save
    same "$(status .baud)" 19200

    cp -r record/* state && cp twin.json socket.json
    exits 0 "rate raised" mo upload-font "$sans" --id 3 -v
    cp pulled.json socket.json
    follow "$(mo set contrast 100 --save 2>&1 | grep "If it was this one")"
    same "$(status .baud) $(mo info 2>&1 >/dev/null)" "19200 "
}

test_a_pulled_display_ships_at_a_known_baud_rate() {
    cp "$example"/* .
    sed 's/, "baud": 19200//' display.json >unnamed.json
    for manifest in display unnamed; do
        exits 6 "went away" mo provision $manifest.json -p $v8,state=$manifest.a,fault=unplug:in:2000
        mv $manifest.a $manifest.b
        mo provision $manifest.json -p $v8,state=$manifest.b
        same "$(mo inject power-cycle -p $v8,state=$manifest.b | jq .baud)" 19200
    done
}

run_tests
