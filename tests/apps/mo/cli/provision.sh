# `mo provision` and `mo verify`.
source "$(dirname "$0")/../../../support/shell.sh"
v5=GLK19264-7T-1U

test_a_nearly_full_display() {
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

test_baud_rate_and_lock_come_last_and_do_not_stop_a_rerun() {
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
    same "$(jq .serial log | xargs)" "5 6"
}

test_one_failure_stops_no_other_display() {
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

test_ports_may_come_from_a_pattern() {
    emulate unit1 GLK240128-25
    emulate unit2 GLK240128-25 --fault forgetful
    emulate unit3 GLK240128-25
    exits 8 "2 passed, 1 failed: unit2 (PUMP000002)" mo provision "$example/display.json" -p unit?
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

test_a_line_says_who_where_and_what_was_there_before() {
    manifest line.json $v5 '"customer-data": "SN{serial:06}", "baud": 57600' 1:8:8:1
    export MO_PORT=emu:$v5
    mo set customer-data "burn-in OK"
    mo provision line.json --log log --station "bench 2" --operator Zoë
    MO_STATION=qa mo verify line.json --log log
    same "$(jq -c '[.job, .station, .operator, .baud, .customer_data_before, .customer_data, .serial_origin]' log)" \
        '["provision","bench 2","Zoë",57600,"burn-in OK","SN000001","issued"]
["verify","qa","'"$(id -un)"'",57600,"SN000001","SN000001",null]'
    same "mo $(jq -r .mo_version log | uniq)" "$(mo --version)"
    same "$(mo provision line.json --json | jq -r '.units[0].station')" "$(uname -n)"
}

test_a_failed_displays_line_has_its_lists() {
    manifest line.json $v5 '"customer-data": "SN{serial:06}", "contrast": 9' 2:8:8:1 3:190:60:1
    exits 6 "went away" mo provision line.json --log log -p emu:$v5,state=none,fault=unplug:in:1500
    exits 5 "does not answer" mo provision line.json --log log -p emu:$v5,state=none,fault=mute
    same "$(jq -c '[.serial, .baud, .written, .settings, .extra, .removed, .unchanged, .not_saved, .unconfirmed]' log)" \
        '[1,null,["bitmap 2"],["customer-data"],["font 1"],[],[],[],["contrast"]]
[null,null,[],[],[],[],[],[],[]]'
}

test_the_need_for_a_power_cycle_is_in_the_log_and_the_json() {
    manifest line.json $v5 "" 2:8:8:1
    same "$(mo provision line.json --prune --log log --json -p emu:$v5 | jq .units[0].power_cycle)" true
    mo provision line.json --prune --log log -p emu:$v5
    same "$(jq .power_cycle log | xargs)" "true false"
}

test_a_locked_display_is_verified_and_locked_as_before() {
    export MO_PORT=emu:$v5
    manifest line.json $v5 '"lock": "all", "baud": 38400, "customer-data": "SN{serial}"' 1:8:8:1
    manifest other.json $v5 '"lock": "all", "baud": 38400' 1:8:8:2
    mo provision line.json --show-result
    local before
    before=$(status '.lock, .setting_writes, .file_writes')
    has "$before" "248 "
    same "$(mo verify line.json --json | jq -c '.units[0] | [.serial, .compared, .lock_lifted]')" "[1,3,false]"
    exits 8 "bitmap 1 is different" mo verify other.json --show-result
    exits 0 "would write bitmap 1" mo provision other.json --dry-run
    same "$(status '.lock, .setting_writes, .file_writes')" "$before"
    same "$(mo inject power-cycle | jq .lock)" 248
}

test_the_result_is_on_the_displays_own_screen_and_not_stored() {
    echo '{"model": "LK204-25", "settings": {"customer-data": "SN{serial:06}"}}' >line.json
    export MO_PORT=emu:LK204-25
    mo send remember on
    mo provision line.json --show-result
    same "$(rows_of) $(wear)" "PASS SN000001||| 1 0"
    exits 7 "wrong model" mo provision line.json --show-result -p emu:LK402-25
    has "$(rows_of -p emu:LK402-25)" "FAIL|wrong model: the manifest is for a"
    exits 8 "keys" mo provision line.json --show-result --test --only keys
    same "$(rows_of) $(wear)" "FAIL SN000001|keys: none was seen|| 1 0"
    mo inject power-cycle
    same "$(rows_of)" "|||"
    # A graphic display needs no font for it, and has the bytes that the guide shows.
    cp "$example"/* .
    export MO_PORT=emu:GLK240128-25
    mo provision display.json --serial-start 1000 --show-result
    mo screenshot pass.png
    cmp <(pngtopnm pass.png) <(pngtopnm "$root/docs/pictures/pass.png")
}

test_ports_that_are_too_many_queue() {
    echo '{"settings": {"customer-data": "SN{serial:06}"}}' >line.json
    (ulimit -n 256 && mo -q provision line.json --log log --port=emu:LK204-25,state={1..256}.json)
    same "$(jq -s 'map(select(.result == "pass") | .serial) | unique | length' log)" 256
    for unit in {1..12}; do emulate "unit$unit" LK204-25; done
    (ulimit -n 40 && mo -q provision line.json --log few -p 'unit*' && mo -q verify line.json --watch --count 12 --log few -p 'unit*')
    same "$(jq -sc 'group_by(.serial) | map(length) | [length, unique]' few)" "[12,[2]]"
}

test_a_locked_display_gets_its_settings_and_keeps_its_lock() {
    cp "$example/battery.txt" .
    echo '{"settings": {"contrast": 77, "customer-data": "A", "i2c-address": 82, "baud": 9600}}' >GLK240128-25.json
    echo '{"files": [{"type": "char", "source": "battery.txt", "startup": true}], "settings": {"contrast": 77, "i2c-address": 82, "baud": 9600, "startup-screen": "Pump"}}' >LK204-25.json
    for model in GLK240128-25 LK204-25; do
        # A character display has no files, so that bit is reserved.
        if [[ $model == G* ]]; then bits=255; else bits=223; fi
        for lock in "address settings files:56" all:248; do
            export MO_PORT=emu:$model,state=${lock#*:}-$model
            mo lock ${lock%:*} --save
            exits 0 "off until its next restart" mo provision $model.json
            mo inject power-cycle
            same "$(status '.contrast, .i2c_address, .baud, .lock')" "77 82 9600 $((${lock#*:} & bits))"
        done
    done
    has "$(status '.text[0]')" Pump
    echo '{}' >nothing.json
    same "$(mo provision nothing.json --json | jq .units[0].lock_lifted)" true
    export MO_PORT=$v8
    mo lock --save
    same "$(mo set contrast 99 --save --json | jq -c '[.saved, .confirmed, .lock_lifted]')" "[true,false,true]"
    mo set backlight off --save
    mo reset
    same "$(status '.contrast, .backlight, .lock')" "99 false 56"
}

test_no_lost_byte_passes_with_the_wrong_setting() {
    echo '{"settings": {"contrast": 140, "brightness": 90}}' >two.json
    for position in {0..70}; do
        rm -f unit.json
        mo provision two.json -p "$v8,state=unit.json,fault=drop:in:$position"
        same "$position $(mo inject power-cycle -p $v8,state=unit.json | jq -c '[.contrast, .brightness]')" "$position [140,90]"
    done
}

test_a_legacy_display_says_first_what_could_not_be_done() {
    export MO_PORT=emu:GLK24064-25
    echo '{"files": [{"type": "font", "id": 2, "source": "builtin"}]}' >font.json
    has "$(mo verify font.json | head -n 1)" "but nothing could be compared"
    has "$(mo provision font.json --prune | head -n 1)" "but nothing could be removed"
    same "$(mo verify font.json --json | jq -c '.units[0] | [.compared, (.caveats | length)]')" "[0,1]"
    has "$(mo provision font.json --prune --json | jq -r '.units[0].caveats[]')" "nothing could be removed"
    same "$(mo verify font.json --json -p $v8 | jq -c '.units[0] | [.compared, .caveats]')" "[1,[]]"
}

test_a_silent_display_is_provisioned_unconfirmed_and_never_verified() {
    echo '{"settings": {"contrast": 99}}' >one.json
    local silent=(--model GLK240128-25 -b 19200 -p "$v8,fault=mute")
    same "$(mo provision one.json "${silent[@]}" --json | jq -c '[., .units[] | .confirmed, .assumed_baud]')" \
        "[false,19200,false,19200]"
    exits 5 "does not answer" mo verify one.json "${silent[@]}"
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

test_a_line_does_not_look_for_a_new_display_where_the_last_one_went() {
    export MO_PORT=emu:LK204-25
    echo '{"settings": {"baud": 57600, "customer-data": "{serial}"}}' >line.json
    mo provision line.json
    quiet mo verify line.json
    mo inject new-unit
    quiet mo provision line.json
    same "$(rows_of)" "|||"
}

run_tests
