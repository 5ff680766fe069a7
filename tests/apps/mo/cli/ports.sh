# Ports that are absent, busy, silent, slow or unplugged.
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

test_late_replies() {
    for model in GLK24064-25 GLK19264-7T-1U GLK240128-25; do
        emulate "$model" "$model" --pace --latency 20
        same "$(mo info --json -p "$PWD/$model" | jq -r .model)" "$model"
        mo upload-font builtin --id 2 -p "$PWD/$model"
    done
    main_job -p emu:GLK19264-7T-1U,latency=20
}

test_unplugged_in_mid_transfer() {
    emulate unit GLK240128-25 --state unit.json --fault unplug:in:900
    exits 6 "font 3 may not be stored" mo upload-font "$sans" --id 3 -p "$PWD/unit"
    wait "$emulator"
    same "$(mo dir --json -p emu:GLK240128-25,state=unit.json | jq '.files | length')" 1
}

# slow_upload SIGNAL: signals an upload once its data is flowing, and leaves its exit code in $code.
slow_upload() {
    rm -f trace
    mo upload-font "$sans" --height 40 --id 3 --protocol echo --window 1 --boost --trace trace &
    soon grep -q 'file data' trace
    kill "-$1" $!
    code=0
    wait $! || code=$?
}

test_signals_in_mid_transfer() {
    emulate unit GLK19264-7T-1U --pace --latency 2
    export MO_PORT=$PWD/unit MO_BAUD=19200
    for signal in INT TERM; do
        slow_upload $signal
        same "$code $(act unit status | jq .baud)" "130 19200"
        same "$(mo dir --json | jq '.files | length')" 1
    done
    slow_upload KILL
    same "$(act unit status | jq .baud)" 115200
    exits 0 "putting it back to 19200" mo upload-font builtin --id 2
    same "$(act unit status | jq .baud)" 19200
}

test_a_unit_that_stores_nothing() {
    exits 8 "does not hold it" mo upload-font builtin --id 2 -p emu:GLK240128-25,fault=forgetful
}

test_left_in_mid_upload() {
    emulate unit GLK24064-25
    printf '\xFE\x24\x02\x01\x10\x01\x00\xAA\x01' >unit
    mo upload-font builtin --id 2 -p "$PWD/unit"
}

test_a_unit_of_unknown_type_can_be_named() {
    export MO_PORT=emu:GLK240128-25,fault=type-ff
    exits 7 "--model" mo info
    main_job --model GLK240128-25
    mo upload-font builtin --id 9 --model GLK240128-25 --firmware 8.6
}

test_the_emulator_serves_tcp_on_loopback() {
    emulate unit GLK240128-25 --listen 0
    has "$(sed -n 2p unit.out)" "tcp://127.0.0.1:"
    main_job -p "$(sed -n 2p unit.out)"
    exits 7 "cannot follow" mo baud 9600 -p "$(sed -n 2p unit.out)"
}

test_two_processes_share_a_state_file() {
    for id in {2..9}; do mo upload-font builtin --id "$id" -p emu:GLK240128-25,state=shared.json & done
    wait
    same "$(mo dir --json -p emu:GLK240128-25,state=shared.json | jq '.files | length')" 9
    exits 3 "it holds a GLK240128-25" mo dir -p emu:GLT240128,state=shared.json
}

test_troubleshooting_headings_are_error_texts() {
    local source heading
    source=$(find "$root"/{libmo,converters,apps} -name '*.?pp' -exec cat {} + | tr -d '\n' | sed 's/" *"//g')
    while read -r heading; do
        [[ $source == *"$heading"* ]] || fail "no error says '$heading'"
    done < <(sed -n 's/^## //p' "$root/docs/troubleshooting.md")
    has "$(cat "$root/docs/troubleshooting.md")" "## no such port"
}

test_other_programs_can_read_the_emulators_rate() {
    emulate unit GLK240128-25
    same "$(stty -F unit speed)" 19200
    mo baud 57600 -p ./unit
    same "$(stty -F unit speed)" 57600
}

run_tests
