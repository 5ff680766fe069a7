# `mo recover`.
source "$(dirname "$0")/../../../support/shell.sh"

test_recover() {
    for model in GLK19264-7T-1U GLK240128-25; do
        export MO_PORT=emu:$model
        mo purge --yes --no-backup
        exits 0 "there is no font 1" mo dir
        mo set contrast 0 --save
        mo baud 31250
        report=$(mo recover)
        has "$report" "not a standard one"
        has "$report" "font 1 was missing"
        has "$(screen)" '#'
        mo baud 9600
        mo lock all --save
        has "$(mo recover)" "locked"
        same "$(mo inject power-cycle | jq -c '[.baud, .contrast, .lock]')" "[9600,128,0]"
    done
    mo send --raw 254 100 0 0 200 200
    has "$(mo recover -b 9600)" "rest of a command"
}

test_recover_asks_on_a_terminal_before_it_saves_over_a_healthy_display() {
    export MO_PORT=emu:GLK240128-25
    mo set contrast 77 --save
    said=$(script -qec "mo recover" /dev/null <<<n) || same $? 2
    has "$said" "cannot be read back. Go on?"
    same "$(status '.contrast, .setting_writes')" "77 2"
    script -qec "mo recover" /dev/null <<<y
    same "$(status .contrast)" 128
    mo set contrast 77 --save && mo recover </dev/null
    same "$(status .contrast)" 128
    mo lock commands --save
    [[ $(script -qec "mo recover" /dev/null </dev/null) != *"Go on?"* ]]
}

test_recover_with_the_override_jumper() {
    export MO_PORT=emu:GLK24064-25
    exits 5 "rate is unknown" mo baud 9600 -p "$MO_PORT,fault=flip:in:20"
    exits 5 "fit the jumper" mo recover
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action; done
    mo recover
    same "$(mo inject power-cycle | jq .baud)" 19200
}

test_recover_says_where_the_jumper_is() {
    exits 5 "LK204-25  the middle two pins" mo recover --model LK204-25 -p emu:LK204-25,fault=mute
    exits 5 "hold the bottom left key" mo recover -p emu:LK204-25,fault=mute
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

test_recover_finds_a_locked_display_at_an_odd_baud_rate() {
    export MO_PORT=$v8
    echo '{"settings": {"baud": 31250, "lock": "all"}}' >odd.json
    mo provision odd.json
    exits 0 "locked against commands; its baud rate was not a standard one" mo recover
    same "$(mo inject power-cycle | jq -c '[.baud, .lock]')" "[19200,0]"
}

test_recover_unlocks_a_display_over_a_slow_link() {
    mo lock commands --save -p $v8
    exits 0 "it was locked against commands" mo recover -p $v8,latency=600
}

test_recover_saves_a_named_baud_rate_over_a_bridge() {
    mo baud 115200 -p $v8
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action -p $v8; done
    exits 0 "run \`mo recover -b 19200\`" mo recover -p $v8,fault=bridge:19200
    mo recover -b 19200 -p $v8,fault=bridge:19200
    same "$(mo inject power-cycle -p $v8 | jq .baud)" 19200
}

test_recover_makes_no_detour_to_an_untried_baud_rate() {
    emulate unit LK204-25 --trace trace
    exits 0 "saved the baud rate 19200, unless the override jumper" mo recover -p ./unit
    same "$(grep -o '# baud [0-9]*' trace | xargs)" "# baud 19200"
}

test_recover_clears_a_display_that_backlight_on_has_silenced() {
    export MO_PORT=emu:LK202-24-USB,fault=silent-until-clear
    exits 5 "mo recover" mo set backlight on
    exits 0 "it was silent until its screen was cleared" mo recover
    quiet mo info
    same "$(rows_of)" "Recovered|"
}

test_after_recover_text_shows_or_the_cause_is_named() {
    printf 'remember on\nfont-metrics 250 0 0 1 128\ncolour 0\nfont 9\nremember off\n' >spoil.mos
    for model in GLK19264-7T-1U GLK240128-25 GLK24064-25; do
        export MO_PORT=emu:$model,state=$model.json
        if [[ $model == GLK24064-25 ]]; then mo send font-metrics 250 0 0 1 128; else mo run spoil.mos; fi
        if [[ $model == GLK24064-25 ]]; then can_read_screen=false; else can_read_screen=true; fi
        mo inject power-cycle
        same "$(mo recover --json | jq -c '[.confirmed, .remaining]')" "[$can_read_screen,[]]"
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

test_defaults_put_every_setting_back_and_keep_the_files() {
    local -A odd=([contrast]=9 [brightness]=9 [backlight]=off [backlight-colour]=1,2,3 [font]=4 [font-metrics]=3,3,3,3,30
        [box-space]=off [auto-scroll]=toggle [line-wrap]=toggle [cursor]=both [startup-screen]=Hi [startup-gpo]=2:on [bell-beep]=9,9
        [key-transmit]=off [key-repeat]=hold [key-codes]= [keys]=12 [key-beep]=9,9 [debounce]=9 [typematic-delay]=9
        [typematic-interval]=9 [keypad-brightness]=9 [auto-backlight]=9 [touch-mode]=region [region-events]=1 [drag-threshold]=9
        [pressure-threshold]=9 [touch-beep]=9,9 [customer-data]=Mine [serial-number]= [flow-control]=software [flow-bytes]=17,19
        [reply-protocol]=i2c [i2c-address]=82 [baud]=9600 [lock]=all)
    # The marks of flow control count only while it is on, and two scroll rows can both mean the bottom.
    saved() { jq -Sc '.state | [(.saved | del(.almost_full, .almost_empty, .windows[].scroll_row, .leds)), [.stored.startup_outputs[]?, .stored.startup_fan_powers[]? | select(. == true or (numbers > 0))], (.stored.startup_screen | test("^(20)*$"))]' "$1"; }
    for model in GLK19264A-7T-1U GLK19264-7T-1U GLT240128 GLK24064-25 LK204-7T-1U VK204-25 LK202-24-USB LCD4041; do
        export MO_PORT=emu:$model,state=$model.json
        mo info -p emu:$model,state=fresh-$model.json
        if [[ $model == G* ]]; then mo upload-font builtin --id 4; fi
        if [[ $model == GLT* ]]; then printf 'remember on\nregion 0 0 0 9 9 1 2\nslider 1 16 0 0 9 9 2 0 9\nremember off\n' | mo run -; fi
        for name in $(mo complete -- set ""); do
            value=${odd[$name]?no odd value for $name}
            if [[ $value == toggle ]]; then
                value=$(jq -r ".state.saved.$([[ $name == line-wrap ]] && echo wrap || echo auto_scroll) | not" fresh-$model.json)
            fi
            [[ -z $value ]] || mo set "$name" "$value" --save || (($? == 7))
        done
        mo inject power-cycle
        [[ $(saved $model.json) != "$(saved fresh-$model.json)" ]]
        files=$(jq .state.files $model.json)
        mo recover --defaults
        mo inject power-cycle
        same "$model $(saved $model.json)" "$model $(saved fresh-$model.json)"
        same "$(jq .state.files $model.json)" "$files"
    done
    same "$(mo info --json -p emu:VK204-25,state=VK204-25.json | jq -r .customer_data)" Mine
}

test_defaults_follow_the_display_to_19200() {
    emulate unit LK204-25
    mo set contrast 9 --save -p unit && mo set keys 12 -p unit && mo baud 57600 -p unit && mo lock all --save -p unit
    mo recover --defaults -p unit
    same "$(act unit power-cycle | jq -c '[.baud, .contrast, .lock]') $(codes_of A)" "[19200,128,0] 65"
}

run_tests
