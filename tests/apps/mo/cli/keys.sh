# `mo events`, `mo keys` and `mo calibrate`, through a pty.
source "$(dirname "$0")/../../../support/shell.sh"

# events_after COUNT ACTION...: what `mo events` prints when these are done to the display.
events_after() {
    rm -f log
    mo events --json --count "$1" --timeout 60 -v -p "$PWD/unit" >events 2>log &
    soon grep -q listening log
    for action in "${@:2}"; do act unit "$action" >/dev/null; done
    wait $!
    xargs <events
}

test_key_events() {
    emulate unit GLK19264-7T-1U
    mo set key-repeat hold -p "$PWD/unit"
    same "$(events_after 2 "key B")" "{event:key-down,code:66,key:B} {event:key-up,code:98,key:b}"
    has "$(act unit "touch 1 1")" "no touch screen"
}

test_touch_events() {
    emulate unit GLT240128 --screen screen.png
    same "$(events_after 3 "touch-down 0 5" "touch-down 50 5" touch-up)" "{event:press,x:0,y:5} {event:drag,x:50,y:5} {event:release,x:50,y:5}"
    mo send slider 2 vertical-min 0 0 10 104 4 0 100 -p "$PWD/unit"
    same "$(events_after 1 "touch 5 1")" "{event:slider,id:2,x:0,y:100}"
    mo screenshot expected.png -p "$PWD/unit"
    soon cmp screen.png expected.png
}

test_nohup_is_honoured() {
    emulate unit LK204-25
    nohup mo events --count 1 -v -p ./unit >events 2>log &
    soon grep -q listening log
    kill -HUP $!
    sleep 0.2
    act unit "key A"
    wait $!
    same "$(cat events)" "key-down A (65)"
}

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

test_a_display_that_takes_no_codes_while_locked_is_mapped_too() {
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

# calibrate_by TOUCH...: leaves the exit code in $code.
calibrate_by() {
    rm -f trace
    mo send calibrate -p ./unit --trace trace &
    soon grep -q '> FE 8B' trace
    soon jq -e '.state.ram.calibration_marks_left == 2' unit.json
    for touch in "$@"; do act unit "touch $touch"; done
    code=0
    wait $! || code=$?
}

test_a_failed_calibration_fails() {
    emulate unit GLT240128 --state unit.json
    calibrate_by "0 0"
    same $code 6
    calibrate_by "60 32" "180 96"
    same $code 0
}

run_tests
