# No serial number is given twice, whichever way the logs, the folders and the stations are arranged.
source "$(dirname "$0")/../../../support/shell.sh"

# pattern VALUE [SETTING]: makes line.json.
pattern() { echo "{\"settings\": {\"${2:-customer-data}\": \"$1\"}}" >line.json; }
unit() { echo "emu:${model:-LK204-25},state=$1.unit"; }
holding() { mo -q set customer-data "$2" -p "$(unit "$1")"; }
data_of() { mo info --json -p "$(unit "$1")" | jq -r '.customer_data // .serial_number'; }
# serial UNIT [OPTION...]: provisions it, and prints its serial.
serial() { mo provision "${manifest:-line.json}" --yes --json -p "$(unit "$1")" "${@:2}" | jq -r '.units[0].serial'; }
# at STATION COMMAND...: with a state folder of that station's own.
at() { XDG_STATE_HOME=$PWD/station-$1 "${@:2}"; }

test_the_examples_ledgers_outlive_its_build_folder() {
    cp "$example"/* .
    unset MAKEFLAGS
    at a make provision PORT=emu:GLK240128-25,state=none
    rm -rf build
    at b make provision PORT=emu:GLK240128-25,state=none
    same "$(jq .serial units.jsonl | xargs)" "1 2"
}

test_stations_reach_one_ledger_through_links() {
    pattern "SN{serial:06}"
    mkdir a b shared
    ln -s ../shared/log a/log
    ln -s ../a/log b/day.jsonl
    same "$(at a serial 1 --log a/log) $(at b serial 2 --log b/day.jsonl) $(at c serial 3 --log shared/log)" "1 2 3"
    same "$(find a b shared -name '*.serials' | xargs)" shared/log.serials
    printf 'mo-serials 1\n4\n5\n' >a/log.serials
    same "$(at b serial 4 --log b/day.jsonl --serial-start 1)" 6
    for station in {1..8}; do at "many$station" serial "many$station" --log "shared/$station.jsonl" >"$station.got" & done
    wait
    same "$(sort -n ./*.got | xargs)" "$(seq 7 14 | xargs)"
}

test_a_station_never_starts_again() {
    pattern "SN{serial:06}"
    exits 0 "starting a new count from 100" mo provision line.json -p "$(unit 1)" --log monday --serial-start 100
    mkdir elsewhere release-2
    exits 0 "starting a new record of serial numbers: elsewhere/tuesday.serials" \
        mo provision line.json -p "$(unit 2)" --log elsewhere/tuesday --serial-start 100
    cp line.json release-2
    same "$(data_of 2) $(manifest=release-2/line.json serial 3 --serial-start 100)" "SN000101 102"
    same "$(serial 4 --serial-start 50000) $(serial 5) $(serial 6 --serial-start 100)" "50000 50001 103"
    same "$(mo provision line.json -p "$(unit 7)" --log monday 2>&1 >/dev/null)" ""
    # Another product has a count of its own, unless it shares the log.
    pattern "VALVE{serial}"
    same "$(serial 8 --log valves) $(serial 9 --log monday --serial-start 100)" "1 101"
}

test_a_station_without_a_home_needs_a_ledger_to_be_named() {
    pattern "SN{serial:06}"
    touch station-homeless
    exits 0 "keeps no record of serial numbers of its own" at homeless mo provision line.json -p "$(unit 1)" --log log
    exits 1 "cannot write" at homeless mo provision line.json -p "$(unit 2)"
    same "$(data_of 1):$(data_of 2)" SN000001:
    env -u HOME -u XDG_STATE_HOME mo verify line.json -p "$(unit 1)"
}

test_released_ledgers_count_as_they_are_and_outlive_their_files() {
    pattern "SN{serial:06}"
    mkdir old logs
    cp "$samples/ledger-v1.serials" old/log.serials
    same "$(serial 1 --log old/log) $(xargs <old/log.serials)" "5 mo-serials 1 1 2 4 5"
    rm -r old
    same "$(serial 2 --serial-start 1) $(serial 3 --serial-start 1)" "3 6"
    cp "$samples/log-v1.jsonl" lone.jsonl
    same "$(at b serial 4 --log lone.jsonl)" 2
    cp "$samples/ledger-v1.serials" logs/yesterday.serials
    exits 0 "skipping 2 serial numbers that $PWD/logs/yesterday.serials shows" at c mo provision line.json -p "$(unit 5)" --log logs/today
    mkdir -p station-d/mo/serials
    cp "$samples/ledger-v1.serials" station-d/mo/serials/0123456789abcdef
    same "$(data_of 5) $(at d serial 6) $(at d serial 7)" "SN000003 3 5"
}

test_a_ledger_of_version_2_is_continued() {
    pattern "SN{serial:06}"
    cp "$samples/ledger-v2.serials" record
    holding 1 "SNA 7%" && holding 2 SN000041 && holding 3 SN000042
    same "$(serial 1 --serials record) $(serial 2 --serials record) $(serial 4 --serials record)" "A 7% 41 43"
    exits 8 "duplicate serial" mo provision line.json --serials record -p "$(unit 3)"
    cmp -n "$(stat -c %s "$samples/ledger-v2.serials")" record "$samples/ledger-v2.serials"
}

test_a_ledger_survives_an_editor_and_a_torn_line_but_no_guess_is_made() {
    pattern "SN{serial:06}"
    printf 'mo-serials 1\n1\n2\n' >ledger
    resaved ledger
    printf 'mo-serials 1\n1\n2' >resaved-open
    for ledger in resaved-*; do
        cp "$ledger" log.serials && rm -rf log state
        same "$(serial "$ledger" --log log) $(xargs <log.serials)" "3 mo-serials 1 1 2 3"
    done
    printf 'mo-serials 2\nissued 7 SN000007\nissu' >torn
    same "$(serial 1 --serials torn) $(grep -c '^issu$' torn)" "8 0"
    printf 'mo-serials 2\nissu\nissued 7 SN000007\n' >damaged
    exits 3 "damaged is not a record of serial numbers that this mo can read: see line 2" mo provision line.json --serials damaged -p "$(unit 2)"
    exits 2 "would replace an input" mo provision line.json --serials line.json -p "$(unit 2)"
    same "$(data_of 2)" ""
    mv damaged neighbour.serials
    same "$(mo provision line.json --log log "$(unit 2)" "$(unit 3)" 2>&1 | grep -c 'the rest of it is not counted')" 1
}

test_a_duplicate_fails_until_one_of_the_two_is_renumbered() {
    pattern "SN{serial:06}"
    serial 1 --log log && holding 2 SN000001
    exits 8 "duplicate serial number: SN000001 is also on the display on" mo verify line.json "$(unit 1)" "$(unit 2)"
    exits 8 "1 passed, 1 failed" mo provision line.json --log log "$(unit 1)" "$(unit 2)"
    same "$(mo report log --json | jq -c '[.duplicates[].serial]')" '["SN000001"]'
    exits 8 "--renumber" at other mo provision line.json --log log -p "$(unit 2)"
    same "$(serial 2 --log log --renumber) $(serial 1 --log log --renumber) $(serial 2 --log log --renumber)" "2 1 2"
    same "$(mo report log --json | jq -c '[.units, .passed, .duplicate_serials]')" "[2,2,0]"
}

test_three_with_one_serial_number_need_two_new_ones() {
    pattern "SN{serial:06}"
    serial 1 --log log && holding 2 SN000001 && holding 3 SN000001
    exits 8 "1 passed, 2 failed" mo provision line.json --log log "$(unit 1)" "$(unit 2)" "$(unit 3)"
    exits 8 "0 passed, 3 failed" mo provision line.json --log log "$(unit 1)" "$(unit 2)" "$(unit 3)"
    same "$(serial 3 --log log --renumber)" 2
    exits 8 "duplicate serial" mo provision line.json --log log -p "$(unit 2)"
    same "$(jq -r '.error.reason // empty' log | sed -n '1p;$p' | xargs)" "duplicate-serial-number duplicate-found-earlier"
    exits 0 "as an earlier run found" mo verify line.json --log log -p "$(unit 1)"
    same "$(mo report log --json | jq -c '[.units, .duplicates[].units]')" "[3,2]"
    same "$(serial 2 --log log --renumber) $(serial 1 --log log)" "3 1"
    same "$(mo report log --json | jq -c '[.units, .passed, .duplicate_serials]')" "[3,3,0]"
}

test_a_lot_that_comes_with_one_number_passes_only_one_display() {
    local model=GLK240128-25
    manifest line.json $model '"customer-data": "{serial:06}"' 2:8:8:1
    holding 1 240517 && holding 2 240517
    same "$(serial 1) $(serial 1)" "240517 240517"
    exits 8 "whose files this one lacks" mo provision line.json -p "$(unit 2)"
    same "$(serial 2 --renumber) $(serial 1)" "1 240517"
}

test_a_wider_pattern_goes_on_counting_and_says_what_it_replaces() {
    pattern "SN{serial:02}"
    serial 1 --serial-start 99
    pattern "SN{serial:03}"
    exits 0 "its customer data, 'SN99', is not a serial number of SN{serial:03}" mo provision line.json -p "$(unit 1)"
    same "$(data_of 1)" SN100
}

test_released_logs_of_the_same_manifest_count_in_full() {
    pattern "SN{serial:06}"
    for day in monday:100 tuesday:101 other:500; do
        printf 'mo-serials 1\n%s\n' "${day#*:}" >"${day%:*}.serials"
        jq -c ".serial = ${day#*:}" "$samples/log-v1.jsonl" >"${day%:*}"
    done
    sed -i "s/af6c46[0-9a-f]*/$(sha256sum <line.json | cut -c1-64)/" monday tuesday
    holding 3 SN000500
    same "$(at a serial 1 --log monday) $(at b serial 2 --log wednesday) $(at b serial 3 --log wednesday --renumber)" "102 103 500"
}

test_a_blank_gets_a_number_and_a_foreign_one_is_kept_with_a_warning() {
    pattern "{serial:06}"
    holding 1 000000 && holding 2 240517 && holding 4 000003
    exits 8 "customer-data is missing" mo verify line.json -p "$(unit 1)"
    exits 0 "numbers start at 1" mo provision line.json --log log -p "$(unit 1)" --serial-start 0
    exits 0 "keeps 240517, which no record of serial numbers shows as issued" mo provision line.json --log log -p "$(unit 2)"
    serial 2 --log log
    # The display that comes later has the number that is next but one.
    mo provision line.json --log log "$(unit 3)" "$(unit 5)" "$(unit 4)"
    serial 2 --log log --renumber
    same "$(jq -r '"\(.serial):\(.serial_origin)"' log | sort -n | xargs)" "1:issued 2:issued 3:foreign 4:issued 5:issued 240517:foreign 240517:foreign"
    same "$(data_of 3) $(data_of 5) $(tail -n 1 log | jq -r .customer_data_before)" "000002 000004 240517"
    pattern "SN{serial:06}"
    holding 6 SN000000
    same "$(serial 6)" 1
}

test_each_pattern_works_or_is_refused_before_the_first_display() {
    pattern "hex:aa 55{serial:08}"
    same "$(serial 1 --serial-start 1209) $(serial 1) $(data_of 1)" "1209 1209 hex:AA550000120900000000000000000000"
    mo verify line.json -p "$(unit 1)"
    local value
    for value in "{serail}" "SN{serial:04}{Serial}" "SN{ serial }" "SN{nr:06}" "hex:AA{serial}" "hex:AA{serial:03}" "ABCDEFGHIJKL{serial:05}"; do
        pattern "$value"
        exits 3 "$value" mo provision line.json --dry-run -p "$(unit 2)"
    done
    pattern "{rev}-{serial}"
    exits 0 "written as it is" mo provision line.json --dry-run -p "$(unit 2)"
    pattern "SN{serial:04}A"
    exits 2 "highest number is 9999" mo provision line.json --dry-run -p "$(unit 2)" --serial-start 10000
    exits 0 "would give it serial number 9999" mo provision line.json --dry-run -p "$(unit 2)" --serial-start 9999
    same "$(data_of 2) $(serial 2 --serial-start 9999)" " 9999"
    exits 3 "no serial number is left" mo provision line.json --dry-run -p "$(unit 3)"
    exits 3 "no serial number is left" mo provision line.json -p "$(unit 3)" --log log
    same "$(jq -r .error.reason log)" no-serial-number-left
    same "$(data_of 3) $(serial 2)" " 9999"
}

test_the_one_write_of_a_serial_number_is_never_wasted() {
    local model=GLK24064-25
    pattern "26{serial:03}" serial-number
    same "$(serial 1) $(serial 1) $(data_of 1)" "1 1 26001"
    mo verify line.json -p "$(unit 1)"
    exits 2 "written only once" mo provision line.json --yes --renumber -p "$(unit 1)"
    pattern "{serial}" serial-number
    exits 2 "highest number is 65534" mo provision line.json --dry-run --serial-start 65535 -p "$(unit 2)"
    same "$(serial 2 --serial-start 0) $(data_of 2)" "1 1"
    pattern "27{serial:03}" serial-number
    exits 8 "has serial number 26001, which does not fit 27{serial:03}" mo provision line.json --yes -p "$(unit 1)"
    pattern "0x{serial}" serial-number
    exits 3 "decimal number" mo provision line.json --dry-run -p "$(unit 3)"
    pattern 77 serial-number
    exits 2 "every display would be given serial number 77" mo provision line.json --yes "$(unit 3)" "$(unit 4)"
    same "$(data_of 3)" 0
}

test_each_line_of_a_list_is_used_once() {
    pattern "{serial}"
    printf 'Serial number\nA-001\n\n"A,002"\nA-001\n00003\nÜ 4\n' >list
    holding 2 "burn-in OK"
    exits 0 "line 5 repeats line 2" mo provision line.json --serial-from list --log log "$(unit 1)" "$(unit 2)"
    same "$(data_of 1) $(data_of 2) $(serial 1 --serial-from list) $(serial 2)" "A-001 A,002 A-001 A,002"
    same "$(at other serial 3 --serial-from list --log log) $(serial 4 --serial-from list --log log)" "00003 Ü 4"
    at qa mo verify line.json --serials log.serials "$(unit 1)" "$(unit 4)"
    exits 3 "every line of list has been used" mo provision line.json --serial-from list -p "$(unit 5)"
    holding 6 B-900
    same "$(serial 6 --serial-from list --log log) $(tail -n 1 log | jq -r .serial_origin)" "B-900 foreign"
    printf 'X1\nX-3456789012345678\n1.23457E+11\n' >bad
    exits 3 "line 2" mo provision line.json --serial-from bad --dry-run -p "$(unit 5)"
    exits 3 "what a spreadsheet has made" mo provision line.json --serial-from bad -p "$(unit 5)"
    printf 'Lot 42\nX1\nX2\nX3\nX4\n' >titled
    exits 3 "line 1: 'Lot 42' is unlike" mo provision line.json --serial-from titled -p "$(unit 5)"
    sed -i '1a S/N' titled
    exits 0 "would give it serial number X1" mo provision line.json --serial-from titled --dry-run -p "$(unit 5)"
    for debris in Column1 Total '#N/A' 101.0 '"1,001"'; do
        printf '%s\n' "$debris" 7 8 9 10 >numbers
        exits 3 "line 1" mo provision line.json --serial-from numbers -p "$(unit 5)"
    done
    printf 'X1,red\n' >table.csv
    exits 3 "several columns" mo provision line.json --serial-from table.csv -p "$(unit 5)"
    same "$(data_of 5)" ""
    echo Z1 >one && resaved one
    for list in resaved-*; do same "$(at "$list" serial "$list" --serial-from "$list")" Z1; done
}

test_the_prompt_and_the_screen_say_which_display_to_scan() {
    pattern "SN{serial}"
    for name in a b c; do emulate $name LK204-25; done
    echo OLD | mo provision line.json --serial-from - -p ./b
    mkfifo scanner
    mo provision line.json --serial-from - --log log ./a ./b ./c <scanner >out 2>said &
    local run=$!
    exec 3>scanner
    soon grep -q "Scan the label" said
    local first second
    first=$(sed -n 's|^\./\(.\): Scan the label.*|\1|p' said)
    second=$(tr -d "$first" <<<ac)
    soon reads "$first" "SCAN|Scan this unit||"
    soon reads "$second" "WAIT ./$second|||"
    printf 'SNOLD\r\nMUCH-TOO-LONG-FOR-IT\rL1\r' >&3
    soon grep -q "./$second: Scan" said
    printf 'L1\nL2\n' >&3
    wait $run
    same "$(grep -c 'has been used already' said) $(grep -c 'does not fit' said) $(grep -c './b: Scan' said)" "2 1 0"
    same "$(for name in "$first" b "$second"; do mo info --json -p "./$name" | jq -r .customer_data; done | xargs)" "SNL1 SNOLD SNL2"
    exits 3 "the scanner's input has ended" mo provision line.json --serial-from - -p "$(unit 1)"
}

# converges_after_a_kill NAME MODEL SEED: the run is killed once its trace has a number of lines that the seed picks.
# The seed also picks the logs, the folders and the stations of that run and the next.
converges_after_a_kill() {
    RANDOM=$3
    local logs=(shared/log shared/other-day link/log link/chain) run lines=$((5 + RANDOM % 150))
    emulate "$1" "$2" --pace --latency 1
    for run in killed finished; do
        local station=$((RANDOM % 2)) options=("release-$((RANDOM % 2))/$2.json" -p "./$1" --log "${logs[RANDOM % 4]}")
        ((RANDOM % 2)) || options+=(--serial-start 1)
        if [[ $run == finished ]]; then
            at $station mo provision "${options[@]}"
            break
        fi
        XDG_STATE_HOME=$PWD/station-$station mo provision "${options[@]}" --trace "$1.trace" >/dev/null &
        until has_lines "$1.trace" $lines 2>/dev/null || ! kill -0 $! 2>/dev/null; do sleep 0.005; done
        kill -KILL $! 2>/dev/null || true
        wait $! || true
    done
    mo verify "release-0/$2.json" -p "./$1" -b 57600 --json | jq .units[0].serial >>serials
    kill "$emulator"
}

test_killed_runs_converge_and_repeat_no_serial_number() {
    mkdir release-0 shared link
    ln -s ../shared/log link/log
    ln -s log link/chain
    for model in GLK19264-7T-1U GLK240128-25; do
        (cd release-0 && manifest "$model.json" "$model" '"customer-data": "SN{serial}", "baud": 57600, "debounce": 9' 1:100:40:1 2:60:30:2)
    done
    cp -r release-0 release-1
    for seed in {1..6}; do
        converges_after_a_kill "v5-$seed" GLK19264-7T-1U "$seed" &
        local other_station=$!
        converges_after_a_kill "v8-$seed" GLK240128-25 "$((seed + 6))"
        wait $other_station
    done
    same "$(sort -u serials | grep -c '^[0-9]')" 12
    same "$(mo report shared/log shared/other-day --json | jq -c '[.passed, .duplicate_serials, .unreadable_lines]')" "[12,0,0]"
}

run_tests
