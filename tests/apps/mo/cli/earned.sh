# Nothing changes that nobody asked for, and success is what was confirmed.
source "$(dirname "$0")/../../../support/shell.sh"

v8=emu:GLK240128-25

# follow TEXT: runs the first `mo ...` that a message offers.
follow() { eval "$(grep -o '`mo [^`]*`' <<<"$1" | head -n 1 | tr -d '`')"; }

test_a_finished_unit_on_the_port_of_a_pulled_one_is_left_alone() {
    sed 's/19200/115200/' "$example/display.json" >fast.json
    cp "$example"/{*.png,*.gif,*.mos,*.ttf} .
    mo provision fast.json -p $v8,state=finished.json
    export MO_PORT=$v8,state=socket.json
    exits 6 "went away" mo upload-font "$sans" --id 3 -p $MO_PORT,fault=unplug:in:900
    mv socket.json pulled.json && cp finished.json socket.json
    before=$(wear)
    exits 0 "If it was this one" mo verify fast.json
    exits 0 "If it was this one" mo info
    same "$(wear)" "$before"
    exits 0 "If it was this one" mo upload-font builtin --id 9
    same "$(status .baud)" 115200

    cp pulled.json socket.json
    follow "$(mo info 2>&1)"
    same "$(status .baud) $(mo info 2>&1 >/dev/null)" "19200 "
}

test_a_pulled_unit_is_not_forgotten_while_others_are_written_to() {
    export MO_PORT=$v8,state=socket.json
    mo set customer-data other -p $v8,state=other.json
    mo info -p $v8,state=twin.json
    exits 6 "went away" mo upload-font "$sans" --id 3 -p $MO_PORT,fault=unplug:in:900
    mv socket.json pulled.json && cp -r state record

    cp other.json socket.json
    exits 0 "rate raised" mo upload-font "$sans" --id 3 -v
    cp pulled.json socket.json
    exits 0 "putting it back" mo set contrast 100 --save
    same "$(status .baud)" 19200

    cp -r record/* state && cp twin.json socket.json
    exits 0 "rate raised" mo upload-font "$sans" --id 3 -v
    cp pulled.json socket.json
    follow "$(mo set contrast 100 --save 2>&1 | grep "If it was this one")"
    same "$(status .baud) $(mo info 2>&1 >/dev/null)" "19200 "
}

test_a_pulled_unit_ships_at_a_known_rate() {
    cp "$example"/* .
    sed 's/, "baud": 19200//' display.json >unnamed.json
    for manifest in display unnamed; do
        exits 6 "went away" mo provision $manifest.json -p $v8,state=$manifest.a,fault=unplug:in:2000
        mv $manifest.a $manifest.b
        mo provision $manifest.json -p $v8,state=$manifest.b
        same "$(mo inject power-cycle -p $v8,state=$manifest.b | jq .baud)" 19200
    done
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

test_a_short_list_of_key_codes_leaves_the_other_keys_alone() {
    mo send key-codes "123A456B789C" -p $v8 --trace trace
    has "$(cat trace)" "> FE D5 31 32 33 41 34 35 36 42 37 38 39 43$(printf ' FF%.0s' {1..38})  #"
}

test_a_backlight_of_0_minutes_is_on() {
    export MO_PORT=$v8
    mo set backlight off
    mo set backlight 0 --trace trace
    has "$(cat trace)" "> FE 42 00"
    mo set backlight off --save
    echo '{"settings": {"backlight": 0}}' >lit.json
    mo provision lit.json
    same "$(mo inject power-cycle | jq .backlight)" true
}

test_a_locked_unit_gets_its_settings_and_keeps_its_lock() {
    cp "$example/battery.txt" .
    echo '{"settings": {"contrast": 77, "customer-data": "A", "i2c-address": 82, "baud": 9600}}' >GLK240128-25.json
    echo '{"files": [{"type": "char", "source": "battery.txt", "startup": true}], "settings": {"contrast": 77, "i2c-address": 82, "baud": 9600, "startup-screen": "Pump"}}' >LK204-25.json
    for model in GLK240128-25 LK204-25; do
        # A character unit has no files, so that bit is reserved.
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

test_the_variable_cannot_overrule_a_unit_but_the_option_can() {
    echo '{"model": "GLK240128-25", "settings": {"contrast": 140}}' >one.json
    for job in provision verify; do MO_MODEL=GLK240128-25 exits 7 "this is a GLT24064" mo $job one.json -p emu:GLT24064; done
    MO_MODEL=GLK240128-25 exits 5 "does not answer" mo provision one.json -p $v8,fault=mute
    MO_MODEL=GLK240128-25 mo provision one.json -p $v8,fault=type-ff
    exits 0 "says that it is a GLT24064" mo provision one.json --model GLK240128-25 -p emu:GLT24064 --log log
    same "$(jq -c '[.model, .type]' log)" "[\"GLK240128-25\",$(mo info -p emu:GLT24064 --json | jq .type)]"
}

test_a_legacy_unit_says_first_what_could_not_be_done() {
    export MO_PORT=emu:GLK24064-25
    echo '{"files": [{"type": "font", "id": 2, "source": "builtin"}]}' >font.json
    has "$(mo verify font.json | head -n 1)" "but nothing could be compared"
    has "$(mo provision font.json --prune | head -n 1)" "but nothing could be removed"
    same "$(mo verify font.json --json | jq -c '.units[0] | [.compared, (.caveats | length)]')" "[0,1]"
    has "$(mo provision font.json --prune --json | jq -r '.units[0].caveats[]')" "nothing could be removed"
    same "$(mo verify font.json --json -p $v8 | jq -c '.units[0] | [.compared, .caveats]')" "[1,[]]"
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

test_a_key_press_is_no_part_of_a_reply() {
    for position in {0..9}; do
        same "$(mo send read-version -p "$v8,fault=key:out:$position")" "read-version: version 134 (8.6)"
    done
}

test_content_for_another_unit_is_refused_or_warned_of() {
    local old=$v8,firmware=8.4,state=old.json
    printf 'font 1\ntext "Hi"\n' >hi.mos
    mo convert script hi.mos --model GLK240128-25 --firmware 8.4 -o hi.mgs
    mo upload-script hi.mgs --id 1 -p $old
    noise wide.pbm 240 128 1
    mo upload-bitmap wide.pbm --id 2 -p $old
    mo backup old.bin -p $old

    export MO_PORT=$v8
    exits 7 "compiled for firmware 8.4" mo run hi.mgs
    exits 7 "compiled for firmware 8.4" mo upload-script hi.mgs --id 1
    follow "$(mo upload-script hi.mgs --id 1 2>&1)"
    mo upload-script script.mos --id 1
    mo download script 1 -o new.mgs
    same "$(od -An -tx1 new.mgs | xargs)" "fe 31 01 00 48 69"
    exits 7 "compiled for firmware 8.6" mo upload-script new.mgs --id 2 -p $old

    mo unpack old.bin -o files
    same "$(jq -r .firmware files/manifest.json)" 8.4
    exits 7 "compiled for firmware 8.4" mo provision files
    mo backup new.bin
    mo unpack new.bin -o new
    same "$(jq -r .firmware new/manifest.json)" v8
    mo provision new
    exits 0 "script 1 was compiled for firmware 8.4" mo restore old.bin
    has "$(mo restore old.bin --json -p emu:GLK19264-7T-1U,firmware=8.4 | jq -r '.misfits[]')" "bitmap 2 is 240x128"
    exits 3 "does not fit" mo provision files -p emu:GLK19264-7T-1U,firmware=8.4
}

test_after_recover_text_shows_or_the_cause_is_named() {
    printf 'remember on\nfont-metrics 250 0 0 1 128\ncolour 0\nfont 9\nremember off\n' >spoil.mos
    for model in GLK19264-7T-1U GLK240128-25 GLK24064-25; do
        export MO_PORT=emu:$model,state=$model.json
        if [[ $model == GLK24064-25 ]]; then mo send font-metrics 250 0 0 1 128; else mo run spoil.mos; fi
        mo inject power-cycle
        same "$(mo recover --json | jq -c '[.confirmed, .remaining]')" "[true,[]]"
        mo inject power-cycle
        mo text Hi
        has "$(screen)" '#'
        same "$(jq -c '.state.saved | [.ink, .backlight_colour]' "$model.json")" '[true,"FFFFFF"]'
    done

    export MO_PORT=$v8
    echo 'lock 248' >lock.mos
    echo 'run-script 5' >start.mos
    mo upload-script lock.mos --id 5
    mo upload-script start.mos --id 0
    mo inject power-cycle
    said=$(mo recover 2>&1)
    has "$said" "start-up script, script 0, will run 'lock 248'"
    follow "$said"
    same "$(mo inject power-cycle | jq .lock)" 0

    mo upload-font "$sans" --chars 012 --id 1
    said=$(mo recover 2>&1)
    has "$said" "the screen stays blank"
    follow "$said"
    same "$(mo recover --json | jq .confirmed)" true
}

test_recover_finds_a_locked_unit_at_an_odd_rate() {
    export MO_PORT=$v8
    echo '{"settings": {"baud": 31250, "lock": "all"}}' >odd.json
    mo provision odd.json
    exits 0 "locked against commands; its baud rate was not a standard one" mo recover
    same "$(mo inject power-cycle | jq -c '[.baud, .lock]')" "[19200,0]"
}

test_recover_notices_a_jumper_that_was_left_on() {
    export MO_PORT=$v8
    mo baud 31250
    mo inject jumper on
    mo inject power-cycle
    same "$(mo baud 19200 --json | jq .confirmed)" false
    same "$(mo recover --json | jq -c '[.confirmed, (.remaining[] | test("override jumper"))]')" "[false,true]"
    mo inject jumper off
    same "$(mo recover --json | jq .confirmed)" true
    same "$(mo inject power-cycle | jq .baud)" 19200
}

test_a_silent_unit_is_provisioned_unconfirmed_and_never_verified() {
    echo '{"settings": {"contrast": 99}}' >one.json
    local silent=(--model GLK240128-25 -b 19200 -p "$v8,fault=mute")
    same "$(mo provision one.json "${silent[@]}" --json | jq -c '[., .units[] | .confirmed, .assumed_baud]')" \
        "[false,19200,false,19200]"
    exits 5 "does not answer" mo verify one.json "${silent[@]}"
}

test_nothing_is_saved_on_a_named_port_that_seldom_speaks() {
    echo '{"settings": {"contrast": 99}}' >one.json
    local count=0 waiting=()
    for naming in "GLK240128-25 --firmware 8.6" LCD2041; do
        for job in "set contrast 5 --save" "provision one.json" "send save-contrast 5"; do
            stranger "board$((++count))" chatter '$GPGGA' 2000
            exits 5 "sending data of its own" mo $job --model $naming -p "$(cat "board$count.port")" &
            waiting+=($!)
        done
    done
    for job in "${waiting[@]}"; do wait "$job"; done
    same "$(cat ./*.heard | sed 's/FE 3[567] //g')" ""
}

test_a_named_unit_that_only_listens_works() {
    exits 0 "write-only LK204-25" mo text Hi --model LK204-25 -p emu:LK204-25,fault=mute
    has "$(status '.text[]' -p emu:LK204-25)" Hi
    for naming in "LK204-25 -b 19200" "LK204-25 --firmware 5.9" LCD2041; do
        port=emu:${naming%% *},state=unit.json
        rm -f unit.json
        mo text Hi --model $naming -p "$port,fault=mute" --trace trace
        same "$(status '.text[]' -p "$port" | xargs)" Hi
        exits 1 "" grep "port at" trace
    done
    exits 5 "needs --model" mo text Hi -p emu:LK204-25,fault=mute
}

test_a_unit_without_customer_data_is_identified() {
    same "$(mo info --json -p emu:LK204-25,fault=no-customer-data | jq -c '[.model, has("customer_data")]')" '["LK204-25",false]'
    main_job -p emu:GLK19264-7T-1U,fault=no-customer-data
}

test_text_in_another_language_sends_and_reads_no_more_than_ascii() {
    export MO_PORT=$v8
    mo upload-font "$sans" --codepage cp1251 --id 4
    mo text Privet --font 4 --trace ascii
    mo text Привет --font 4 --trace cyrillic
    same "$(wc -w <cyrillic)" "$(wc -w <ascii)"
}

run_tests
