# Manifests, from a Makefile to a line of units.
source "$(dirname "$0")/../support/shell.sh"

v5=GLK19264-7T-1U

test_the_example_project() {
    cp "$example"/* .
    unset MAKEFLAGS
    make provision
    same "$(mo dir --json -p emu:GLK240128-25 | jq '.files | length')" 7
    same "$(mo provision build/display --json -p emu:GLK240128-25 | jq -c '.units[0] | [.written, .serial]')" "[[],1]"
    mo verify display.json -p emu:GLK240128-25
    make -q
    cp -rp build/display before
    touch logo.png
    exits 1 "" make -q
    make
    make -q
    diff -r before build/display
    same "$(stat -c %y build/display/bitmap-1.mgb)" "$(stat -c %y before/bitmap-1.mgb)"
    (cd build/display && jq -r '.files[] | .sha256 + "  " + .source' manifest.json | sha256sum -c)
    echo x >>before/script-1.mgs
    exits 3 "checksum" mo provision before -p emu:GLK240128-25
}

test_text_in_the_language_of_a_manifests_font() {
    export MO_PORT=emu:GLK240128-25
    printf 'font 2\ntext "юг"\n' >start.mos
    echo '{"version": 1, "model": "GLK240128-25", "files": [{"type": "script", "id": 1, "source": "start.mos"},
        {"type": "font", "id": 2, "source": "'"$sans"'", "codepage": "cp1251"}]}' >display.json
    mo build display.json -o ready
    same "$(od -An -tx1 ready/script-1.mgs | xargs)" "fe 31 02 00 7f e3"
    mo provision ready --dry-run
    test ! -e state/mo/maps
    mo provision ready
    mo text юг --font 2 --trace trace
    has "$(cat trace)" "> 7F E3 "
    same "$(mo upload-script start.mos --id 1 --json | jq .skipped)" true
}

test_ninja_rebuilds_just_when_needed() {
    cp "$example"/* .
    printf 'rule mo\n  command = mo build $in -o out --depfile out.d\n  depfile = out.d\nbuild out/manifest.json: mo display.json\n' >build.ninja
    ninja
    exits 0 "no work to do" ninja
    echo "pixel 0 0" >>panel.mos
    exits 0 "wrote out" ninja
    exits 0 "no work to do" ninja
}

# manifest FILE MODEL SETTINGS ID:WIDTH:HEIGHT:SEED...
manifest() {
    local spec files=""
    for spec in "${@:4}"; do
        IFS=: read -r id width height seed <<<"$spec"
        noise "$spec.pbm" "$width" "$height" "$seed"
        files+="{\"type\": \"bitmap\", \"id\": $id, \"source\": \"$spec.pbm\"},"
    done
    echo "{\"version\": 1, \"model\": \"$2\", \"files\": [$files], \"settings\": {$3}}" >"$1"
}

test_a_nearly_full_unit() {
    export MO_PORT=emu:$v5
    # Each of these takes 25 pages, so nine and the font leave nine pages free.
    manifest first.json $v5 "" {1..9}:192:64:1
    manifest second.json $v5 "" 10:192:64:2 1:8:8:2 {2..9}:192:64:1
    manifest third.json $v5 "" {11..19}:192:64:3
    manifest large.json $v5 "" {1..10}:192:64:1
    exits 6 "10 files take 16,000 bytes" mo build large.json -o large
    test ! -e large
    mo provision first.json
    exits 8 "bitmap 1 is different; bitmap 10 is missing" mo verify second.json
    exits 0 "would write bitmap 1, bitmap 10" mo provision second.json --dry-run
    mo verify first.json
    mo provision second.json
    exits 6 "--prune" mo provision third.json
    mo verify second.json
    mo provision third.json --prune
    same "$(mo dir --json | jq -c '[.files[].id]')" "[11,12,13,14,15,16,17,18,19]"
}

test_the_wrong_model_and_bad_values_stop_it_before_any_write() {
    manifest one.json $v5 "" 1:8:8:1
    exits 7 "wrong model" mo provision one.json -p emu:GLK240128-25
    manifest bad.json $v5 '"contrast": 999' 1:8:8:1
    exits 3 "bad value for contrast" mo provision bad.json -p emu:$v5
    same "$(mo dir --json -p emu:$v5 | jq '.files | length')" 1
    mo provision one.json -p emu:$v5-USB
}

test_rate_and_lock_come_last_and_do_not_stop_a_rerun() {
    export MO_PORT=emu:$v5 MO_BAUD=19200
    manifest locked.json $v5 '"lock": "all", "baud": 38400, "contrast": 77, "customer-data": "A{serial}"' 1:190:60:1
    mo provision locked.json --serial-start 5
    same "$(mo provision locked.json --json | jq -c '.units[0] | [.written, .serial, .unconfirmed]')" '[[],5,["contrast","lock"]]'
    same "$(mo inject power-cycle | jq -c '[.baud, .contrast, .lock]')" "[38400,77,248]"
}

test_legacy_says_what_it_cannot_confirm() {
    export MO_PORT=emu:GLK24064-25
    manifest old.json GLK24064-25 '"serial-number": "{serial}"' 1:8:8:1
    exits 2 "--yes" mo provision old.json
    cp "$samples/ledger-v1.serials" log.serials
    exits 0 "cannot confirm bitmap 1" mo provision old.json --yes --log log
    mo provision old.json --yes --log log -p emu:GLK24064-25,state=other.json
    exits 0 "cannot confirm bitmap 1" mo verify old.json
    same "$(jq .serial log | xargs)" "3 5"
}

test_one_failure_stops_no_other_unit() {
    manifest line.json $v5 '"customer-data": "SN{serial:06}"' 1:100:60:1
    for name in a b c d; do emulate $name $v5; done
    emulate dead $v5 --fault mute
    mo provision line.json -p ./c -p ./d --log log --serial-start 100 &
    exits 5 "2 passed, 1 failed" mo provision line.json -p ./a -p ./dead -p ./b --log log --serial-start 100
    wait $!
    same "$(jq -sc 'map(.serial) | sort' log)" "[null,100,101,102,103]"
    same "$(jq -sc 'map(keys - ["error"] | contains(["time", "port", "usb_serial", "model", "firmware", "serial", "manifest_sha256", "result", "duration"])) | unique' log)" "[true]"
    same "$(mo info -p ./a --json | jq -r .customer_data)" "SN000$(jq 'select(.port == "./a") | .serial' log)"
}

test_watch_takes_each_unit_as_it_comes() {
    manifest line.json $v5 '"customer-data": "SN{serial}"' 1:8:8:1
    mo provision line.json --watch -p ./socket --log log >watched &
    local watcher=$!
    for count in 1 2; do
        emulate socket $v5
        soon has_lines log $count
        kill "$emulator" && wait "$emulator"
        sleep 1.5
    done
    kill -INT $watcher
    wait $watcher || same $? 130
    same "$(jq .serial log | xargs) $(tail -n 1 watched)" "1 2 2 passed, 0 failed"
}

# converges_after_a_kill NAME MODEL SEED: the run is killed once its trace has a number of lines that the seed picks.
converges_after_a_kill() {
    RANDOM=$3
    emulate "$1" "$2" --pace --latency 1
    mo provision "$2.json" -p "./$1" --log log --trace "$1.trace" >/dev/null &
    local run=$! lines=$((5 + RANDOM % 150))
    until has_lines "$1.trace" $lines 2>/dev/null || ! kill -0 $run 2>/dev/null; do sleep 0.005; done
    kill -KILL $run 2>/dev/null || true
    wait $run || true
    mo provision "$2.json" -p "./$1" --log log
    mo verify "$2.json" -p "./$1" -b 57600 --json | jq .units[0].serial >>serials
    kill "$emulator"
}

test_a_killed_run_converges_and_repeats_no_serial() {
    for model in $v5 GLK240128-25; do
        manifest "$model.json" "$model" '"customer-data": "SN{serial}", "baud": 57600, "debounce": 9' 1:100:40:1 2:60:30:2
        for seed in {1..6}; do converges_after_a_kill "$model-$seed" "$model" "$seed"; done
    done
    same "$(sort -u serials | grep -c '^[0-9]')" 12
}

test_ports_may_come_from_a_pattern() {
    emulate unit1 GLK240128-25
    emulate unit2 GLK240128-25 --fault forgetful
    emulate unit3 GLK240128-25
    exits 8 "2 passed, 1 failed: unit2" mo provision "$example/display.json" -p unit?
    exits 8 "error: unit2: the display differs" mo verify "$example/display.json" -q unit?
    MO_PORT=unit2 mo verify "$example/display.json" unit1 unit3
    exits 2 "it is no port" mo provision "$example/display.json" "$example/display.json" -p unit1
}

test_a_log_of_version_1_is_continued() {
    cp "$samples/log-v1.jsonl" log
    mo provision "$example/display.json" --log log -p emu:GLK240128-25
    same "$(head -n 1 log)" "$(cat "$samples/log-v1.jsonl")"
    same "$(jq -sc '(.[0] | keys) - (.[1] | keys)' log)" "[]"
}

test_serial_numbers_survive_an_editor() {
    printf 'mo-serials 1\n1\n2\n' >ledger
    resaved ledger
    for ledger in resaved-*; do
        cp "$ledger" log.serials
        mo provision "$example/display.json" --log log -p emu:GLK240128-25,state=none
        same "$(xargs <log.serials)" "mo-serials 1 1 2 3"
    done
}

run_tests
