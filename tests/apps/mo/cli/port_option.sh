# --port, --wait and --reply-timeout: ports that are absent, busy, silent, slow or remote.
source "$(dirname "$0")/../../../support/shell.sh"

test_absent_forbidden_and_busy() {
    exits 4 "no such port" mo info -p "$PWD/nothing"
    touch file
    exits 4 "not a port" mo info -p "$PWD/file"
    emulate unit GLK240128-25 --state unit.json
    exits 4 "close that program" flock unit mo info -p "$PWD/unit"
    exits 4 "in use" mo info -p emu:GLK240128-25,state=unit.json --wait 0
    chmod 000 "$(readlink unit)"
    exits 4 "dialout" without_privilege mo info -p "$PWD/unit"
    exits 4 "cannot connect" mo info -p "tcp://127.0.0.1:$(free_port)"
}

test_nothing_attached() {
    emulate unit GLK240128-25 --fault mute
    exits 5 "mo recover" mo upload-font builtin --id 2 -p "$PWD/unit"
    exits 5 "does not answer" mo dir -p "$PWD/unit" --model GLK240128-25 --firmware 8.6
}

test_a_port_that_takes_no_byte() {
    emulate unit GLK240128-25
    kill -STOP "$emulator"
    trap 'kill -CONT $emulator; kill $emulator' EXIT
    for _ in 1 2 3; do
        dd if=/dev/zero of=unit bs=1 count=1000000 oflag=nonblock,noctty 2>/dev/null || true
        sleep 0.1
    done
    exits 5 "accepts no data" mo info -p "$PWD/unit"
}

# hold PORT: keeps a mo on it, whose process id is left in $holder.
hold() {
    rm -f held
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

test_the_baud_rate_that_a_server_confirms_is_believed() {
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

# hint_of COMMAND...: the --reply-timeout that its hint gives.
hint_of() { { "$@" 2>&1 || true; } | grep -o -- '--reply-timeout [0-9]*'; }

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

run_tests
