# `--watch` takes every display once, whether its port comes with it or stays.
source "$(dirname "$0")/../../../support/shell.sh"

numbered='"customer-data": "SN{serial}"'

# watch OPTION...: in the background, with line.json. Its process id is in $watcher.
watch() {
    : >log
    rm -f watched
    mo "${job:-provision}" line.json --watch --log log "$@" >watched 2>&1 &
    watcher=$!
    soon grep -q "waiting for" watched
}

# ends_with CODE SUMMARY
ends_with() {
    local code=0
    wait $watcher || code=$?
    same "$code $(tail -n 1 watched)" "$1 $2"
}

results() { jq -r '"\(.serial):\(.result)"' log | xargs; }

test_ports_that_are_swapped_at_once() {
    manifest line.json GLK19264-7T-1U "$numbered" 1:8:8:1
    watch -p './socket?' --count 6
    for count in {1..6}; do
        emulate socket1 GLK19264-7T-1U
        soon has_lines log "$count"
        kill "$emulator" && wait "$emulator"
    done
    ends_with 0 "6 passed, 0 failed"
    same "$(jq .serial log | xargs)" "1 2 3 4 5 6"
}

# stays_while_displays_are_swapped MODEL SETTINGS [tcp]
stays_while_displays_are_swapped() {
    echo "{\"settings\": {$2}}" >line.json
    emulate fixture "$1" --listen 0
    act fixture take-off
    watch -p "$([[ ${3:-} ]] && sed -n 2p fixture.out || echo ./fixture)" --count 4 --yes
    sleep 1
    for count in 1 2 3 4; do
        same "$(wc -l <log)" $((count - 1))
        act fixture new-unit
        soon has_lines log "$count"
        if ((count == 1)); then sleep 1.5; elif ((count == 2)); then act fixture take-off && sleep 0.1; fi
    done
    ends_with 0 "4 passed, 0 failed"
}

test_an_adapter_that_stays() {
    stays_while_displays_are_swapped LK204-25 "$numbered"', "baud": 57600'
    same "$(results)" "1:pass 2:pass 3:pass 4:pass"
}
test_an_adapter_that_stays_with_legacy_displays() { stays_while_displays_are_swapped GLK24064-25 '"serial-number": "{serial}"'; }
test_an_adapter_that_stays_with_displays_that_are_left_locked() { stays_while_displays_are_swapped GLK19264-7T-1U "$numbered"', "lock": "all"'; }
test_a_server_that_stays_with_displays_that_nothing_tells_apart() { stays_while_displays_are_swapped GLK240128-25 '"contrast": 9' tcp; }

test_a_display_that_stays_or_comes_back_is_counted_once() {
    manifest line.json GLK240128-25 "$numbered"', "baud": 19200' 2:8:8:1
    emulate fixture GLK240128-25
    watch -p ./fixture
    soon has_lines log 1
    for key in A B C; do act fixture "key $key"; done
    same "$(mo info -p ./fixture --json | jq -r .customer_data)" SN1
    mo baud 57600 -p ./fixture
    soon grep -q "SN1 has passed in this run already" watched
    kill -INT $watcher
    ends_with 130 "1 passed, 0 failed; 1 seen again"
    same "$(results)" "1:pass"
}

test_a_failed_display_fails_once_and_a_copy_does_not_pass() {
    manifest line.json GLK240128-25 "$numbered" 2:8:8:1
    mo set customer-data SN1 -p emu:GLK240128-25,state=copy.json
    emulate a GLK240128-25 --fault forgetful
    watch -p ./a -p ./b -p ./c --count 4
    soon has_lines log 1
    sleep 1.5
    same "$(wc -l <log)" 1
    act a power-cycle
    soon has_lines log 2
    act a new-unit
    soon has_lines log 3
    mo set customer-data SN2 -p emu:GLK240128-25,state=copy.json
    act a take-off
    emulate b GLK240128-25 --state copy.json
    soon has_lines log 4
    emulate c GLK240128-25 --fault type-ff
    ends_with 1 "1 passed, 4 failed: ./a (SN1), ./a (SN1), ./b (SN2), ./c"
    same "$(jq .error.code log | xargs)" "8 8 null 8 7"
}

test_a_display_that_is_swapped_in_mid_transfer_does_not_pass_for_the_first() {
    manifest line.json GLK240128-25 "$numbered" 2:240:128:1
    emulate fixture GLK240128-25 --pace
    mo provision line.json -p ./fixture --log log --trace trace &
    soon grep -q "xmodem-upload-file" trace
    act fixture new-unit
    wait $! || true
    same "$(jq -c '[.result, .serial, .customer_data]' log)" '["fail",1,""]'
    has "$(jq -r .error.message log)" "another display is on the port now"
}

test_ctrl_c_gives_the_summary_and_count_the_displays_own_code() {
    manifest line.json GLK240128-25 "" 2:8:8:1
    emulate a GLK240128-25
    job=verify watch -p ./a
    soon has_lines log 1
    kill -INT $watcher
    ends_with 130 "0 passed, 1 failed: ./a"
    emulate b GLK240128-25
    exits 8 "0 passed, 1 failed" mo verify line.json --watch --count 1 -p ./a -p ./b
    exits 2 "add --watch" mo verify line.json --count 1 -p ./a
}

test_it_stops_before_a_display_that_it_could_not_log() {
    echo "{\"settings\": {$numbered}}" >line.json
    emulate fixture LK204-25
    : >log
    (ulimit -f 3 && exec mo provision line.json --watch -p ./fixture --log log >watched 2>&1) &
    watcher=$!
    for count in 1 2; do
        soon has_lines log $count
        act fixture new-unit
    done
    ends_with 1 "2 passed, 0 failed"
    has "$(cat watched)" "cannot write log: File too large. No further display was started."
    same "$(results) $(mo info -p ./fixture --json | jq .customer_data)" '1:pass 2:pass ""'
}

run_tests
