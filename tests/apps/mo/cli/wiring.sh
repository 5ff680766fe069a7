# Adapters with a ceiling, bridges, slow links and echoes, and what mo caches about a port.
source "$(dirname "$0")/../../../support/shell.sh"

v8=emu:GLK240128-25
baud_and_writes() { act "$1" status | jq -r '"\(.baud) \(.setting_writes)"'; }
big_upload() { mo upload-font "$sans" --height 24 --force --id 3 "$@"; }
# hint_of COMMAND...: the --reply-timeout that its hint gives.
hint_of() { { "$@" 2>&1 || true; } | grep -o -- '--reply-timeout [0-9]*'; }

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

test_recover_unlocks_a_display_over_a_slow_link() {
    mo lock commands --save -p $v8
    exits 0 "it was locked against commands" mo recover -p $v8,latency=600
}

test_a_line_does_not_look_for_a_new_display_where_the_last_one_went() {
    export MO_PORT=emu:LK204-25
    echo '{"settings": {"baud": 57600, "customer-data": "{serial}"}}' >line.json
    mo provision line.json
    quiet mo verify line.json
    mo inject new-unit
    quiet mo provision line.json
    same "$(rows_of)" "|||"
}

test_recover_saves_a_named_baud_rate_over_a_bridge() {
    mo baud 115200 -p $v8
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action -p $v8; done
    exits 0 "run \`mo recover -b 19200\`" mo recover -p $v8,fault=bridge:19200
    mo recover -b 19200 -p $v8,fault=bridge:19200
    same "$(mo inject power-cycle -p $v8 | jq .baud)" 19200
}

test_recover_makes_no_detour_to_an_untried_baud_rate() {
    emulate unit LK204-25 --trace trace
    exits 0 "saved the baud rate 19200, unless the override jumper" mo recover -p ./unit
    same "$(grep -o '# baud [0-9]*' trace | xargs)" "# baud 19200"
}

test_late_answers_are_called_slow_and_the_hint_works() {
    for latency in 255 300 700 1900 3000; do
        for naming in "" "-b 19200" "--model GLK240128-25 --firmware 8.6"; do
            export MO_PORT=$v8,state=none,latency=$latency
            ((latency == 3000)) || exits 5 "too slow for the reply timeout" mo info $naming
            mo dir $naming $(hint_of mo info $naming)
        done
    done
    MO_PORT=$v8,latency=900 MO_REPLY_TIMEOUT=1000 main_job
    exits 5 "answers after 90" mo info -p $v8,latency=900 --reply-timeout 500
    exits 5 "too slow" mo text Hi -p emu:LK204-25,latency=900 --model LK204-25 -b 19200
    exits 7 "too slow for an upload" mo upload-font builtin --id 2 -p $v8,latency=2200 --reply-timeout 3000
}

test_a_network_port_allows_for_its_round_trip() {
    emulate unit GLK240128-25 --listen 0 --latency 400
    printf '\x08\x02\xFE\x81' >dots.mgb
    exits 0 verified mo upload-bitmap dots.mgb --id 2 -p "$(sed -n 2p unit.out)"
}

test_an_echo_is_named_before_anything_is_saved() {
    for model in GLK240128-25 GLK24064-25 LK204-25; do
        export MO_PORT=emu:$model,fault=local-echo
        for naming in "" "--model $model -b 19200"; do exits 5 "it echoes" mo set contrast 9 --save $naming; done
        exits 5 "it echoes" mo recover
        same "$(wear)" "0 0"
    done
    emulate unit LK204-25 --fault local-echo
    echo '{}' >m.json
    mo provision m.json --watch -p ./unit 2>said &
    soon grep -q "it echoes" said
}

test_the_last_baud_rate_is_tried_first() {
    export MO_PORT=emu:LK204-25,state=unit.json
    XDG_STATE_HOME=$PWD/elsewhere mo baud 38400
    exits 0 "may have left stray characters" mo info
    mo clear
    for naming in "" "--model LK204-25" "--model LK204-25 --firmware 5.9"; do quiet mo text a $naming; done
    mo baud 9600
    same "$(rows_of)" "aaa|||"
    # A new display is not searched for where the old one was.
    rm unit.json
    quiet mo info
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

test_the_cache_of_version_1_is_read_and_a_damaged_one_is_dropped() {
    export MO_PORT=emu:LK204-25,state=unit.json
    mo clear
    XDG_STATE_HOME=$PWD/elsewhere mo baud 38400
    local cache=(state/mo/ports/*)
    cp "$samples/port-v1.cache" "$cache"
    quiet mo info
    sed -i 's/^last 38400/last 0/' "$cache"
    exits 0 "may have left stray characters" mo info
}

test_recover_clears_a_display_that_backlight_on_has_silenced() {
    export MO_PORT=emu:LK202-24-USB,fault=silent-until-clear
    exits 5 "mo recover" mo set backlight on
    exits 0 "it was silent until its screen was cleared" mo recover
    quiet mo info
    same "$(rows_of)" "Recovered|"
}

run_tests
