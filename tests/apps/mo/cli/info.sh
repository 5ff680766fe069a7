# `mo info` with its search for the baud rate, `mo sensors` and `mo selftest`.
source "$(dirname "$0")/../../../support/shell.sh"

test_a_display_without_customer_data_is_identified() {
    same "$(mo info --json -p emu:LK204-25,fault=no-customer-data | jq -c '[.model, has("customer_data")]')" '["LK204-25",false]'
    main_job -p emu:GLK19264-7T-1U,fault=no-customer-data
}

test_a_result_has_only_what_the_display_and_the_link_show() {
    same "$(mo info --json -p emu:LK204-25,fault=type-ff --model LK204-25 | jq .type)" 255
    emulate unit GLK240128-25 --listen 0
    for command in recover "purge --no-backup"; do same "$(mo $command --yes --json -p "$(sed -n 2p unit.out)" | jq .baud)" null; done
}

test_a_board_that_never_pauses_is_refused() {
    stranger board chatter $'1023\r\n' 20
    exits 5 "sending data of its own" timeout 60 mo info -p "$(cat board.port)"
}

test_messages_never_reach_the_display() {
    emulate unit LK204-25
    mo baud 9600 -p ./unit
    mo clear -p ./unit
    mo info -p ./unit -b 9600 >&- 2>said && fail "its result was lost"
    has "$(cat said)" "cannot write stdout"
    mo info -p ./unit -b 9600 -v --model LCD4041 --firmware 5.9 2>&- <&-
    same "$(act unit status | jq -r '.text | add' | tr -d ' ')" ""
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

test_selftest_writes_a_report_whose_checks_are_documented() {
    mo selftest -p emu:GLK240128-25,probe=20 --json >result
    same "$(jq -c '[.checks[].result] | unique' result)" '["passed"]'
    has "$(cat mo-selftest.txt)" "> FE DC 85 06 30"
    for check in $(jq -r '.checks[].name' result); do has "$(cat "$root/docs/protocol.md")" "\`$check\`"; done
    exits 8 "1 check failed" mo selftest -p emu:GLK240128-25,probe=20,fault=no-buffer
}

run_tests
