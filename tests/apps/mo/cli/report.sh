# The log, wherever it goes and whoever shares it, and `mo report`.
source "$(dirname "$0")/../../../support/shell.sh"

unit=emu:LK204-25,state=unit.json
numbered() { echo '{"settings": {"customer-data": "SN{serial:06}"}}' >line.json; }
is_unwritten() { same "$(mo info -p $unit --json | jq -r .customer_data)" ""; }

test_a_log_that_cannot_take_the_line_stops_it_before_the_first_write() {
    numbered
    exits 1 "No space left" mo provision line.json -p $unit --log /dev/full
    mkfifo unread
    exits 1 "start the program that reads it" mo provision line.json -p $unit --log unread
    iconv -t UTF-16 "$samples/log-v1.jsonl" >wide
    exits 3 "UTF-16" mo provision line.json -p $unit --log wide
    is_unwritten
}

test_a_pipe_gets_every_line_and_no_file_is_made_for_it() {
    numbered
    mkfifo pipe
    cat pipe >got &
    mo provision line.json --log pipe --port=emu:LK204-25,state={a,b,c}.json
    wait $!
    mo provision line.json --log - -p $unit >>got
    same "$(jq .serial got | sort | xargs) $(find . -maxdepth 1 \( -name 'pipe?*' -o -name '-*' \))" "1 2 3 4 "
}

test_a_line_that_fails_all_the_same_is_kept_and_fails_its_display() {
    numbered
    mkfifo scanner
    mkdir records
    mo provision line.json -p $unit --log records/log --serials record --serial-from - --show-result <scanner >said 2>&1 &
    exec 3>scanner
    soon grep -q Scan said
    rm records/log && mkdir records/log
    echo 7 >&3
    local code=0
    wait $! || code=$?
    same "$code $(jq .serial state/mo/unlogged.jsonl)" "1 7"
    has "$(cat said)" "The display's line is in $PWD/state/mo/unlogged.jsonl"
    has "$(rows_of -p $unit)" "FAIL SN000007|cannot write"
}

test_readers_and_writers_survive_a_torn_line() {
    numbered
    { cat "$samples/log-v1.jsonl" && sed 's/"serial":1/"serial":2/' "$samples/log-v1.jsonl" | head -c 200; } >log
    same "$(mo report log --json | jq -c '[.runs, .unreadable_lines]')" "[1,1]"
    exits 0 "is now in log.torn" mo provision line.json -p $unit --log log --serial-start 3
    same "$(jq .serial log | xargs) $(wc -c <log.torn)" "1 3 201"
    # One that only lacks its end is whole.
    head -c -1 "$samples/log-v1.jsonl" >open
    mo provision line.json -p $unit --log open
    same "$(jq .serial open | xargs)" "1 3"
}

test_two_accounts_share_a_log() {
    ((EUID == 0)) || skip "only root can act as another account"
    numbered
    chmod 1777 .
    install -m 755 "$MO_BUILD/mo" mo
    as() { XDG_STATE_HOME=$PWD/state-$1 setpriv --reuid "$1" --regid "$1" --clear-groups ./mo provision line.json "${@:2}"; }
    install -m 666 /dev/null log
    for account in 60001 60002 60001; do as $account --log log -p emu:LK204-25,state=none; done
    same "$(jq .serial log | xargs)" "1 2 3"
    # As release 0.1.0 left them.
    chmod 644 log.lock log.serials.lock
    as 60002 --log log -p emu:LK204-25,state=none
    chmod 644 log.serials
    exits 1 "cannot write log.serials: Permission denied" as 60002 --log log -p $unit
    is_unwritten
}

# run SECOND SERIAL PORT RESULT [KEYS]: a line as this release writes it.
run() {
    jq -nc --argjson serial "$2" --arg port "$3" --arg result "$4" --argjson second "$1" '{version: 1,
        time: (1900000000 + $second | todate), job: "provision", mo_version: "0.1.0", port: $port, serial: $serial,
        serial_origin: (if $serial then "issued" else null end), customer_data: (if $serial then "SN\($serial)" else null end),
        result: $result, duration: 2} + '"${5:-{\}}"
}

test_the_figures_of_a_shift() {
    local keys='{test: {failed: ["keys"]}, error: {code: 8, message: "the test failed: keys: G not seen"}}'
    { run 0 1 a pass && run 10 2 a fail "$keys" && run 20 3 a fail "$keys" && run 30 null a fail '{duration: 10, error: {code: 5}}'; } >early
    { run 40 2 b pass '{serial_origin: "kept", duration: 1}' && run 50 4 b pass '{duration: 4}' &&
        run 60 1 c pass '{job: "verify", serial_origin: null, duration: 99}' && run 70 1 c pass '{customer_data: "VALVE1"}'; } >late
    ln -s early again
    same "$(mo report late early again --json | jq -c '[.runs, .units, .passed, .yield == 4 / 6, .first_pass_yield, .failures, .cycle, .duplicate_serials]')" \
        '[8,6,4,true,0.5,[{"cause":"test: keys","count":2},{"cause":"no answer","count":1}],{"shortest":1,"median":2,"mean":3.286,"p95":10,"longest":10},0]'
    has "$(mo report early late)" "Yield             66.7% (4 of 6 units)
First-pass yield  50.0% (3 of 6 units)"
    has "$(mo report - --format csv --summary < <(cat early late))" $'\nfirst_pass_yield,0.500000\r'
    mo report early late -o out.csv
    same "$(cut -d, -f3,10,11 out.csv | xargs)" "serial,first_run,last_run 1,1,0 2,1,0 3,1,1 ,1,1 2,0,1 4,1,1 1,0,1 1,1,1"
    mo report early late -o out.xml
    same "$(xmllint --xpath 'concat(count(//testcase), " ", count(//failure), " ", //testsuite/@failures)' out.xml)" "8 3 3"
}

test_the_cause_comes_from_the_reason_and_only_in_old_lines_from_the_message() {
    # after_a_pass ERROR: the cause and the count of duplicates, when serial number 1 comes back and fails so.
    after_a_pass() {
        mo report --json <(run 0 1 a pass && run 10 1 b fail "{serial_origin: null, error: $1}") |
            jq -r '"\(.failures[0].cause):\(.duplicate_serials)"'
    }
    local code reason message expected
    while IFS='|' read -r code reason message expected; do
        same "$(after_a_pass "{code: $code, message: \"$message\"}")" "$expected"
        same "$(after_a_pass "{code: $code, message: \"xyzzy\", reason: \"$reason\"}")" "$expected"
    done <<'END'
8|duplicate-serial-number|duplicate serial: SN1 is also on the unit on a.|duplicate serial:1
8|duplicate-found-earlier|duplicate serial: SN1 is also on another unit, as an earlier run found.|duplicate serial:0
3|no-serial-number-left|no serial is left: every line of list has been used.|no serial is left:0
7|wrong-model|wrong model: the manifest is for a LK204-25|wrong model:0
7|unknown-model|unknown module type: the display answers 0xFF|unknown module type:0
6|no-room|no room: the files need 9 bytes more|no room:0
6|port-lost|the port went away|the port went away:0
6|unreliable-line|the line is unreliable: the screen could not be read|the line is unreliable:0
8|display-swapped|another unit is on the port now|another unit:0
8|test-unanswered|the test failed: backlight: no answer in 30 s|test: unanswered:0
8|differs|the unit differs from the manifest|the content differs:0
END
    same "$(after_a_pass '{code: 8, message: "duplicate serial", reason: "of-a-later-release"}')" "the content differs:0"
}

test_a_part_that_failed_stands_until_it_passes() {
    numbered
    yield() { mo report log --json | jq -c '[.units, .passed, .not_retested]'; }
    exits 8 "backlight" mo provision line.json -p $unit --log log --test --only backlight
    same "$(jq -r .error.reason log)" test-unanswered
    mo verify line.json -p $unit --log log
    run 0 9 a fail '{error: {code: 130}}' >>log
    mo provision line.json -p $unit --log log --test --only outputs <<<y
    same "$(yield)" "[1,0,1]"
    mo provision line.json -p $unit --log log --test --only backlight <<<y
    same "$(yield)" "[1,1,0]"
}

test_a_serial_number_on_two_displays_is_found_in_logs_of_either_release() {
    twice() { mo report "$@" --json | jq -r '[.duplicates[] | .serial, .units] | join(" ")'; }
    old() { jq -c "$1" "$samples/log-v1.jsonl"; }
    old . >first
    same "$(twice first <(old '.time = "2026-12-22T09:00:00Z"'))" "1 2"
    same "$(twice first <(old '.time = "2026-12-22T09:00:00Z" | .port = "b" | .settings = ["contrast"]'))" ""
    same "$(twice first <(old '.port = "b" | .settings = ["contrast"]'))" "1 2"
    same "$(twice first <(run 0 1 a pass))" "SN1 2"
    same "$(twice <(run 0 1 a pass '{duration: 5}' && run 2 1 b pass '{serial_origin: "kept"}'))" "SN1 2"
    same "$(twice <(run 0 1 a pass '{duration: 5}' && run 6 1 b pass '{serial_origin: "kept"}'))" ""
    run 0 1 a pass >second
    has "$(mo report first second)" "second:1, 2030-03-17T17:46:40Z, a"
    has "$(mo report first second --format junit)" 'message="serial SN1 is on 2 units"'
}

test_text_stays_text() {
    echo '{"settings": {"customer-data": "{serial}"}}' >line.json
    mo set customer-data $'@<b>"x";=1' -p $unit
    echo '=1+1,]]>&é' | mo provision line.json -p $unit --serial-from - --log log --operator $' +cmd\e[2J\n-2' --station '<a href="">'
    mo report log -o out.csv
    has "$(cat out.csv)" $',"\'=1+1,]]>&é",'
    has "$(cat out.csv)" $',"\'@<b>""x"";\'=1",'
    has "$(cat out.csv)" $',"<a href="""">","\' +cmd\\x1B[2J\\x0A-2",'
    same "$(head -c 3 out.csv | od -An -tx1 | xargs)" "ef bb bf"
    mo report log -o out.xml
    same "$(xmllint --xpath 'concat(//testcase/@classname, count(//a | //b))' out.xml)" '<a href="">0'
    has "$(xmllint --xpath 'string(//testcase/@name)' out.xml)" '=1+1,]]>&é on '
}

test_what_is_no_log_is_refused_and_no_log_is_replaced() {
    cp "$samples/log-v1.jsonl" log
    cp log other
    resaved log
    for copy in resaved-*; do same "$(mo report "$copy" --json | jq -c '[.runs, .unreadable_lines]')" "[1,0]"; done
    exits 0 "other starts as log does" mo report log other
    exits 3 "is not a log" mo report "$example/logo.png"
    exits 3 "cannot read absent" mo report log absent
    exits 3 "use a newer mo" mo report <(jq -c '.version = 2' log)
    exits 2 "would replace" mo report -o other log
    : >empty
    same "$(mo report empty --json | jq -c '[.units, .yield]')" "[0,null]"
}

run_tests
