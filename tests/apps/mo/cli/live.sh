# `mo live`, on ptys.
source "$(dirname "$0")/../../../support/shell.sh"

# live OPTION...: starts `mo live` on ./unit. It reads descriptor 3, and prints to `events` and `said`.
live() {
    : >events
    : >said
    rm -f input && mkfifo input
    mo live -p ./unit "$@" <input >events 2>said &
    live=$!
    exec 3>input
}
end_live() { exec 3>&- && wait "$live"; }

serve() { emulate unit "$@" --screen unit.png 3>&-; }

# has_text MODEL LINES: ./unit shows just that, as `mo text` would draw it.
has_text() {
    [[ -f "$1-$2.png" ]] || {
        mo text "$2" --at 0,0 -p "emu:$1,state=expected.json" && mo screenshot "$1-$2.png" -p "emu:$1,state=expected.json" && rm expected.json
    }
    cmp unit.png "$1-$2.png"
}
writes() { act unit status | jq -r '"\(.setting_writes) \(.file_writes) \(.bytes_lost)"'; }

test_a_log_is_followed() {
    for model in LK204-25 GLK24064-25 GLK19264-7T-1U GLK240128-25; do
        serve $model --pace
        echo first >log
        tail -f log | mo live -p ./unit &
        soon has_text $model first
        seq 100 >>log
        soon has_text $model "$(seq 100 | tail -n "$(case $model in LK*) echo 4 ;; *128-25) echo 16 ;; *) echo 8 ;; esac)")"
        same "$(writes)" "0 0 0"
        kill $(jobs -p) && wait
    done
}

test_pages_replace_the_screen() {
    date() { echo "tick $((++ticks))"; }
    uptime() { ((ticks > 1)) || echo "up 3 days"; }
    for model in LCD2041 GLK240128-25; do
        serve $model --pace
        ticks=0
        while sleep 1 && ((ticks < 3)); do date; uptime; printf '\f'; done | mo live -p ./unit --trace trace
        soon has_text $model "tick 3"
        same "$(grep -c '# clear' trace)" 1
        kill "$emulator" && wait
    done
    export MO_PORT=emu:LCD2041
    for term in xterm linux vt100; do
        { echo old && TERM=$term clear && echo "$term" && TERM=$term clear; } | mo live
        same "$(rows_of)" "$term|||"
    done
}

test_pictures_that_come_too_fast_are_skipped() {
    serve GLK240128-25 --pace
    for frame in {1..100}; do pgmnoise -randomseed "$frame" 240 128; done | mo live --input pictures -p ./unit --trace trace
    pgmnoise -randomseed 100 240 128 >last.pgm
    mo show last.pgm -p emu:GLK240128-25
    same "$(screen -p ./unit)" "$(screen -p emu:GLK240128-25)"
    # Each frame would take 16 bitmaps.
    (($(grep -c direct-bitmap trace) < 16 * 50))
    same "$(writes)" "0 0 0"
}

test_a_pictures_size_may_have_zeros_before_it() {
    printf 'P1 000002 000001 0 1\n' | mo live --input pictures --at 0,0 -p emu:GLK240128-25
    same "$(screen -p emu:GLK240128-25 | corner 3 1)" ".#."
}

test_pictures_of_any_kind_and_size() {
    export MO_PORT=emu:GLK24064-25
    noise small.pbm 9 5 1
    mo show small.pbm --at 3,2 -p $MO_PORT,state=other.json
    { pbmmake -black 50 20 && sleep 0.3 && echo noise && cat small.pbm | pnmtopng; } | mo live --input pictures --at 3,2 2>said
    same "$(screen)" "$(screen -p $MO_PORT,state=other.json)"
    same "$(grep -c warning said)" 1
    has "$(pbmmake 300 300 | mo live --input pictures 2>&1 || echo "exit $?")" $'--fit'
    has "$(echo text | mo live --input pictures 2>&1 || echo "exit $?")" "exit 3"
    exits 7 "only characters" mo live --input pictures -p emu:LCD2041
    exits 2 "--dither does not go with --input text" mo live --dither atkinson
}

test_no_key_is_lost_while_it_draws() {
    serve GLK240128-25 --pace
    live --input pictures --json --trace trace
    soon grep -q scratchpad trace
    for frame in 1 2; do pgmnoise -randomseed $frame 240 128 && sleep 1; done >&3 &
    for key in {A..Y}; do act unit "key $key" >/dev/null; done
    soon has_lines events 25
    end_live
    same "$(jq -r .key events | tr -d '\n')" "$(printf %s {A..Y})"
}

test_odd_input_gives_one_warning_each() {
    export MO_PORT=emu:LCD2041
    for _ in 1 2 3; do printf 'a温b\n\xFF\n\e[31mred\e[0m\n\f' && sleep 0.1; done | mo live 2>said
    same "$(rows_of)" "a?b|?|red|"
    same "$(wc -l <said)" 2
    printf 'one\ntwo °\n' >plain
    resaved plain
    for file in resaved-windows resaved-utf16; do
        mo live <$file
        same "$(rows_of)" "one|two °||"
    done
}

test_the_screen_is_drawn_again_after_a_restart() {
    for model in LK204-25 GLK24064-25 GLK240128-25; do
        serve $model
        live
        echo "still here" >&3
        soon has_text $model "still here"
        act unit power-cycle
        MO_TEST_TIMEOUT=100 soon has_text $model "still here"
        end_live
        same "$(writes)" "0 0 0"
        kill "$emulator" && wait
    done
}

test_a_picture_replaces_the_start_up_logo_after_a_restart() {
    serve GLK240128-25
    mo upload-bitmap "$example/logo.png" --id 1 -p ./unit
    noise small.pbm 9 5 1
    mo show small.pbm -p emu:GLK240128-25 && mo screenshot expected.png -p emu:GLK240128-25
    live --input pictures
    cat small.pbm >&3
    soon cmp unit.png expected.png
    act unit power-cycle
    soon cmp unit.png expected.png
    end_live
}

test_the_screen_is_drawn_again_after_a_replug() {
    serve LK204-25
    live --wait 60
    echo Grüße >&3
    soon reads unit "Grüße|||"
    kill "$emulator" && wait "$emulator"
    soon grep -q "went away" said
    echo meanwhile >&3
    serve LK204-25
    soon reads unit "Grüße|meanwhile||"
    end_live

    live
    echo again >&3
    soon reads unit "again|||"
    kill "$emulator"
    exits 0 "" soon grep -q -- --wait said
    wait "$live" || same $? 6
}

test_a_raised_baud_rate_is_put_back_even_after_a_replug() {
    emulate unit GLK240128-25 --state unit.json --screen unit.png
    live --boost --wait 60
    echo one >&3
    soon has_text GLK240128-25 one
    same "$(act unit status | jq .baud)" 115200
    kill "$emulator" && wait "$emulator"
    serve GLK240128-25 --state unit.json
    echo two >&3
    soon has_text GLK240128-25 $'one\ntwo'
    end_live
    same "$(act unit status | jq -c '[.baud, .setting_writes]')" "[19200,2]"
}

test_a_closed_stdout_does_not_stop_the_screen() {
    serve LK204-25
    mkfifo input
    { mo live -p ./unit <input && echo fine >result; } | true &
    exec 3>input
    echo one >&3
    soon reads unit "one|||"
    act unit "key A"
    sleep 0.2
    echo two >&3
    exec 3>&-
    soon test -s result
    reads unit "one|two||"
}

test_script_lines() {
    serve LK204-25
    live --input script
    printf 'clear\ntext "21°C"\nbogus\nbogus\nbaud 9600\nremember on\nraw 254\ncursor 1 2\ntext "ok"\nread-version\n' >&3
    soon test -s events
    reads unit "21°C|ok||"
    same "$(grep -o 'line [0-9]*' said | xargs)" "line 3 line 5 line 6 line 7"
    act unit power-cycle
    echo 'text "!"' >&3
    soon reads unit "21°C|ok!||"
    end_live
    same "$(writes)" "0 0 0"
}

test_the_monitor() {
    serve LK204-25 --pace
    "$root/share/examples/monitor.sh" -p ./unit 2>said &
    has_gauges() { [[ $(act unit status | joined_rows) =~ ..:..:..\|CPU\ \ [█·]{10}\ +[0-9]+%\|RAM.*%\|Disk.*%$ ]]; }
    soon has_gauges
    local before
    before=$(act unit status | joined_rows)
    has_ticked() { ! reads unit "$before"; }
    soon has_ticked
    same "$(cat said)" ""
}

test_the_menu() {
    serve LK204-25 --pace
    "$root/share/examples/menu.sh" -p ./unit >chosen &
    local menu=$!
    soon reads unit "▶ Status|  Network|  Restart|  Shut down"
    for key in B B H H H; do act unit "key $key"; done
    soon reads unit "  Status|▶ Network|  Restart|  Shut down"
    act unit "key E"
    wait "$menu"
    same "$(cat chosen)" Network
    reads unit "✓ Network|||"

    kill "$emulator" && wait
    serve LK162-12
    ROWS=2 "$root/share/examples/menu.sh" -p ./unit &
    soon reads unit "▶ Status|  Network"
    act unit "key B"
    soon reads unit "  Restart|▶ Shut down"
    act unit "key E"
    wait $!
}

run_tests
