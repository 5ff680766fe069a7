# Fitting a unit out, through a pty: its keys, its touch screen, its thermometers, and back to the factory's.
source "$(dirname "$0")/../../../support/shell.sh"

# in_background COMMAND...: its stdout is in ./result, and its stderr in ./asked.
in_background() {
    : >asked
    "$@" >result 2>asked </dev/null &
    job=$!
}
ends_with() {
    local code=0
    wait "$job" || code=$?
    [[ $code == "$1" && $(cat result asked) == *"$2"* ]] || fail "line ${BASH_LINENO[0]}: got $code and $(cat result asked)"
}
# press PROMPT KEY
press() { soon grep -qF -- "$1" asked && act unit "key $2" >/dev/null; }
# press_again TIMES PROMPT KEY: once it has been asked so often.
has_asked() { (($(grep -cF -- "$2" asked) == $1)); }
press_again() { soon has_asked "$1" "$2" && act unit "key $3" >/dev/null; }

# The codes that these keys give.
codes_of() {
    mo set key-transmit off -p unit >/dev/null
    for key in "$@"; do
        mo send clear-keys -p unit
        act unit "key $key" >/dev/null
        mo send poll-key -p unit --json | jq '.replies[0].key % 128'
    done | xargs
}

test_keys_are_mapped_by_pressing_them_and_a_manifest_repeats_that() {
    emulate unit LK204-25
    mo set keys 'BA' -p unit
    mo set key-repeat hold --save -p unit
    mo lock settings --save -p unit
    in_background mo keys '1A\r' --json -p unit
    press "key for 1" H
    press "key for A" H
    press "key for A" A
    press 'key for \r' H
    press "That one is 1 already" Y
    ends_with 0 ""
    same "$(jq -c .keys result)" '["A","__1","_","_","____\\r"]'
    same "$(act unit power-cycle | jq .lock)" 16
    same "$(codes_of H A Y B)" "49 65 13 66"

    jq '{settings: {keys: .keys}}' result >keys.json
    act unit new-unit
    for fitted in "" '--keys=1A\r'; do
        in_background mo provision keys.json --test --only keys $fitted -p unit
        for key in A H Y; do press "Press each key" $key; done
        ends_with 0 ""
    done
    act unit power-cycle
    same "$(codes_of H Y)" "49 13"
    mo keys --reset -p unit
    act unit power-cycle
    same "$(codes_of H Y)" "72 89"
}

test_a_mapping_that_is_broken_off_loses_nothing() {
    emulate unit GLK19264A-7T-1U
    mo set keys 789 -p unit
    before=$(act unit status | jq .setting_writes)
    in_background mo keys 12 --timeout 2 -p unit
    press "key for 1" B
    ends_with 8 "no key was pressed for 2. Nothing was saved"
    in_background mo keys 12 -p unit
    soon grep -q "key for 1" asked
    kill -TERM "$job"
    wait "$job" || true
    has "$(cat asked)" "Nothing was saved"
    same "$(act unit status | jq -c '[.lock, .setting_writes]') $(codes_of A B)" "[0,$before] 65 66"
    act unit power-cycle
    same "$(codes_of A B)" "55 56"
    exits 2 "has up to 7" mo keys 12345678 -p unit
    exits 7 "has no 'key-codes'" mo keys 12 -p emu:LCD2041
    exits 7 "nobody can press" mo keys 12 -p emu:LK204-25
}

test_a_unit_that_takes_no_codes_while_locked_is_mapped_too() {
    emulate unit LK204-25 --fault strict-lock
    mo set keys BA -p unit
    in_background mo keys 1 --json -p unit
    for time in 1 2 3; do press_again $time "key for 1" A; done
    has "$(cat asked)" "are replaced now"
    ends_with 0 '"keys":["1"]'
}

test_a_restart_in_mid_mapping_loses_nothing() {
    emulate unit LK204-25
    mo set keys 789 -p unit
    in_background mo keys 12 -p unit
    soon has_asked 1 "key for 1"
    act unit power-cycle
    sleep 0.2
    act unit "key A"
    press_again 2 "key for 1" A
    soon has_asked 1 "key for 2"
    act unit power-cycle
    sleep 0.2
    act unit "key B"
    ends_with 8 "may have restarted. Nothing was saved"
    same "$(codes_of A)" 65
    act unit power-cycle
    same "$(codes_of A)" 55
}

test_calibration_says_what_to_touch_and_fails_if_it_failed() {
    emulate unit GLT240128 --fault shifted-touch:20 --trace trace
    calibrating() { (($(grep -c "# calibrate" trace) == $1)); }
    in_background mo calibrate -p unit
    soon calibrating 1
    act unit "touch 5 5"
    ends_with 6 "the calibration failed"
    in_background mo calibrate -p unit
    soon calibrating 2
    act unit "touch 60 32" && act unit "touch 180 96"
    ends_with 0 "Touch the middle of each"
    act unit "touch 7 9"
    soon grep -q "< 01 07 09" trace
    exits 5 "not finished in 0.2 s" mo calibrate --timeout 0.2 -p unit
    exits 7 "no touch screen" mo calibrate -p emu:GLK240128-25
    exits 0 "would calibrate" mo calibrate --dry-run -p emu:GLT240128
    same "$(wear -p emu:GLT240128)" "0 0"
}

test_sensors() {
    emulate unit LK204-25 --probe 28-0000075a1b2c:21.5 --probe 10-000801b5a2c7:-10.25 --probe 01-000000000007:0 --state unit.json
    same "$(mo sensors --json -p unit | jq -c '[.sensors[] | [.address, .celsius]]')" \
        '[["01-000000000007",null],["10-000801b5a2c7",-10.25],["28-0000075a1b2c",21.5]]'
    act unit "probe 28-0000075a1b2c 85" && act unit "probe 10-000801b5a2c7 off"
    kill "$emulator" && wait "$emulator"
    export MO_PORT=emu:LK204-25,state=unit.json
    same "$(mo sensors --json | jq -c '[.sensors[].celsius]')" "[null,85]"
    exits 6 "reading fails the CRC" mo sensors -p "$MO_PORT,fault=probe-bad-reading"
    exits 6 "address fails the CRC" mo sensors -p "$MO_PORT,fault=probe-bad-address"
    exits 6 "85 degrees that it starts with" mo sensors -p "$MO_PORT,fault=probe-restarts"
    mo inject probe off
    same "$(mo sensors --json | jq -c .sensors)" "[]"
    same "$(mo sensors --json -p emu:GLK19264-7T-1U | jq -c .sensors)" "[]"
    exits 7 "one-wire-search" mo sensors -p emu:LCD2041
}

test_defaults_put_every_setting_back_and_keep_the_files() {
    local -A odd=([contrast]=9 [brightness]=9 [backlight]=off [backlight-colour]=1,2,3 [font]=4 [font-metrics]=3,3,3,3,30
        [box-space]=off [auto-scroll]=toggle [line-wrap]=toggle [cursor]=both [startup-screen]=Hi [startup-gpo]=2:on [bell-beep]=9,9
        [key-transmit]=off [key-repeat]=hold [key-codes]= [keys]=12 [key-beep]=9,9 [debounce]=9 [typematic-delay]=9
        [typematic-interval]=9 [keypad-brightness]=9 [auto-backlight]=9 [touch-mode]=region [region-events]=1 [drag-threshold]=9
        [pressure-threshold]=9 [touch-beep]=9,9 [customer-data]=Mine [serial-number]= [flow-control]=software [flow-bytes]=17,19
        [reply-protocol]=i2c [i2c-address]=82 [baud]=9600 [lock]=all)
    # The marks of flow control count only while it is on, and two scroll rows can both mean the bottom.
    saved() { jq -Sc '.state | [(.saved | del(.almost_full, .almost_empty, .windows[].scroll_row, .leds)), [.stored.startup_outputs[]?, .stored.startup_fan_powers[]? | select(. == true or (numbers > 0))], (.stored.startup_screen | test("^(20)*$"))]' "$1"; }
    for model in GLK19264A-7T-1U GLK19264-7T-1U GLT240128 GLK24064-25 LK204-7T-1U VK204-25 LK202-24-USB LCD4041; do
        export MO_PORT=emu:$model,state=$model.json
        mo info -p emu:$model,state=fresh-$model.json
        if [[ $model == G* ]]; then mo upload-font builtin --id 4; fi
        if [[ $model == GLT* ]]; then printf 'remember on\nregion 0 0 0 9 9 1 2\nslider 1 16 0 0 9 9 2 0 9\nremember off\n' | mo run -; fi
        for name in $(mo complete -- set ""); do
            value=${odd[$name]?no odd value for $name}
            if [[ $value == toggle ]]; then
                value=$(jq -r ".state.saved.$([[ $name == line-wrap ]] && echo wrap || echo auto_scroll) | not" fresh-$model.json)
            fi
            [[ -z $value ]] || mo set "$name" "$value" --save || (($? == 7))
        done
        mo inject power-cycle
        [[ $(saved $model.json) != "$(saved fresh-$model.json)" ]]
        files=$(jq .state.files $model.json)
        mo recover --defaults
        mo inject power-cycle
        same "$model $(saved $model.json)" "$model $(saved fresh-$model.json)"
        same "$(jq .state.files $model.json)" "$files"
    done
    same "$(mo info --json -p emu:VK204-25,state=VK204-25.json | jq -r .customer_data)" Mine
}

test_defaults_follow_the_unit_to_19200() {
    emulate unit LK204-25
    mo set contrast 9 --save -p unit && mo set keys 12 -p unit && mo baud 57600 -p unit && mo lock all --save -p unit
    mo recover --defaults -p unit
    same "$(act unit power-cycle | jq -c '[.baud, .contrast, .lock]') $(codes_of A)" "[19200,128,0] 65"
}

test_recover_says_where_the_jumper_is() {
    exits 5 "LK204-25  the middle two pins" mo recover --model LK204-25 -p emu:LK204-25,fault=mute
    exits 5 "hold the bottom left key" mo recover -p emu:LK204-25,fault=mute
}

test_an_i2c_product_is_provisioned_by_its_serial_port() {
    echo '{"settings": {"reply-protocol": "i2c", "cursor": "block", "i2c-address": 82, "customer-data": "SN{serial}", "baud": 9600, "lock": "all"}}' >i2c.json
    export MO_PORT=emu:LK204-25,state=unit.json
    mo provision i2c.json --log log
    mo inject power-cycle
    same "$(jq -c '.state.live | [.reply_port, .block_cursor, .i2c_address]' unit.json)" '["i2c",true,82]'
    for work in verify "provision --log log"; do
        same "$(mo $work i2c.json --json | jq -r '.units[0].customer_data')" SN1
        mo inject power-cycle
        same "$(jq -r .state.live.reply_port unit.json)" i2c
    done
}

run_tests
