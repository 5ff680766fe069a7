# Ports that others hold, have left in some state, or serve badly.
source "$(dirname "$0")/../../../support/shell.sh"

# hold PORT: keeps a mo on it, whose process id is left in $holder.
hold() {
    mo events -v -p "$1" >/dev/null 2>held &
    holder=$!
    soon grep -q listening held
}

test_commands_take_turns() {
    emulate unit LK204-25 --listen 0
    for port in ./unit "$(sed -n 2p unit.out)"; do
        mo clear -p "$port"
        local waiting=()
        for letter in a b c d e f; do
            mo text $letter -p "$port" --wait 60 &
            waiting+=($!)
        done
        for job in "${waiting[@]}"; do wait "$job"; done
        same "$(act unit status | jq -r '.text[0]' | grep -o '[a-z]' | sort | xargs)" "a b c d e f"
    done
}

test_only_another_mo_is_waited_for_unasked() {
    emulate unit LK204-25
    hold ./unit
    exits 4 "another mo holds" mo info -p "$(readlink unit)" --wait 0
    # Another user's, with another state folder.
    XDG_STATE_HOME=$PWD/other mo info -p ./unit 2>said &
    local second=$!
    soon grep -q "waiting for ./unit" said
    kill $holder
    wait $second
    same "$(flock unit mo info -p ./unit 2>&1 | grep -c 'waiting\|another program holds')" 1
}

test_a_port_that_is_absent_or_busy_can_be_waited_for() {
    MO_WAIT=60 mo info -p ./unit 2>said &
    local first=$!
    soon grep -q "waiting for ./unit" said
    emulate unit LK204-25
    wait $first
    flock unit sh -c 'touch locked; sleep 1' &
    soon test -e locked
    mo info -p ./unit --wait 60
    exits 4 "no such port" mo info -p ./never --wait 1
}

test_uucp_locks_are_honoured_under_any_name_and_written() {
    emulate unit LK204-25
    local device
    device=$(readlink unit)
    for name in unit "${device##*/}" "pts_${device##*/}"; do
        printf '%10d\n' $$ >"LCK..$name"
        exits 4 "another program holds" mo info -p ./unit
        rm "LCK..$name"
    done
    printf '%10d\n' "$(sh -c 'echo $$')" >LCK..unit
    hold ./unit
    same "$(cat LCK..unit "LCK..pts_${device##*/}")" "$(printf '%10d\n' $holder $holder)"
    kill $holder
    wait $holder || true
    same "$(echo LCK*)" "LCK*"
}

test_flow_control_that_was_left_on_is_turned_off() {
    emulate unit LK204-25
    stty -F unit crtscts ixon ixoff cstopb
    hold ./unit
    same "$(stty -F unit -a | grep -oE -- '-?(cstopb|crtscts|ixon|ixoff)' | xargs)" "-cstopb -crtscts -ixon -ixoff"
}

test_a_busy_server_is_no_display() {
    stranger server busy
    for naming in "" "--model GLK240128-25 --firmware 8.6" "--model LCD2041 --firmware unknown"; do
        for scheme in tcp rfc2217; do exits 4 "the port is in use" mo text hi $naming -p "$scheme://$(cat server.port)"; done
    done
}

test_the_rate_that_a_server_confirms_is_believed() {
    emulate unit GLK240128-25
    mo baud 9600 -p ./unit
    stranger server fixed 9600 ./unit
    export MO_PORT=rfc2217://$(cat server.port)
    same "$(mo baud)" 9600
    exits 7 "cannot run at 19200" mo baud 19200
    mo upload-font builtin --id 2
    mo recover
    same "$(act unit power-cycle | jq .baud)" 9600
}

test_telnet_is_never_left_to_change_bytes() {
    emulate unit GLK240128-25
    stranger server fixed 19200 ./unit
    said=$(mo info -p "tcp://$(cat server.port)" 2>&1) || same $? 4
    mo info -p "$(grep -o 'rfc2217://[0-9.:]*' <<<"$said")"
    emulate other GLK240128-25
    stranger old text-only 19200 ./other
    exits 4 "refuses Telnet's binary mode" mo info -p "rfc2217://$(cat old.port)"
}

test_a_result_has_only_what_the_unit_and_the_link_show() {
    same "$(mo info --json -p emu:LK204-25,fault=type-ff --model LK204-25 | jq .type)" 255
    emulate unit GLK240128-25 --listen 0
    for command in recover "purge --no-backup"; do same "$(mo $command --yes --json -p "$(sed -n 2p unit.out)" | jq .baud)" null; done
}

test_a_board_that_never_pauses_is_refused() {
    stranger board chatter $'1023\r\n' 20
    exits 5 "sending data of its own" timeout 60 mo info -p "$(cat board.port)"
}

run_tests
