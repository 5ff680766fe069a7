# The display's own commands, scripts, events and the live view.
source "$(dirname "$0")/../../../support/shell.sh"

test_send_decodes_replies() {
    export MO_PORT=emu:GLK240128-25
    same "$(mo send read-version)" "read-version: version 134 (8.6)"
    same "$(mo send --raw 254 0x37 --json | jq -c '.replies[0] | [.type, .meaning]')" '[114,"GLK240128-25"]'
    same "$(mo send echo hello 33)" 'echo: "hello!"'
    mo send scroll-area 0 0 9 9 -1 -2
    exits 2 "x must be 0 to 239" mo send pixel 240 0
    exits 7 "v8 from 8.3" mo send circle 1 1 1 -p emu:GLK19264-7T-1U
    exits 2 "--yes" mo send --raw 254 33 89 33
    printf '\x01\x01\x80' >dot.mgb
    mo send upload-bitmap 4 dot.mgb
    same "$(mo send xmodem-download-file 4 bitmap) $(mo send download-file bitmap 4)" "0x01 0x01 0x80 0x01 0x01 0x80"
    has "$(mo send --list -p emu:LCD2041)" "large-digit COLUMN DIGIT"
}

test_raw_bytes_cannot_set_an_unreachable_rate() {
    local port bytes words
    while IFS='|' read -r port bytes words; do
        exits 2 "$words" mo send --raw $bytes -p "emu:$port" --trace trace
        exits 1 "" grep -E '> FE (39|A4)' trace
        echo "raw $bytes" >rate.mos
        exits 2 "$words" mo run rate.mos -p "emu:$port"
        if [[ $port == GLK240128-25 ]]; then exits 2 "$words" mo upload-script rate.mos --id 0 -p "emu:$port"; fi
    done <<END
GLK240128-25|254 57 1|one of 9600
GLK240128-25|254 164 0 0 0 0|300 to 1000000
GLK240128-25|254 164 255 255 255 255|300 to 1000000
GLK19264-7T-1U|254 164 0 0|12 to 2047
GLK240128-25|254 88 254 57|end within 'baud'
GLK240128-25|254 164 0 75|end within 'custom-baud'
END
    # Within a transfer they are data: here, the start of an XModem block.
    mo send --raw 254 220 133 6 48 2 0 1 8 0 0 0 1 1 254 254 164 0 0 0 0 --dry-run -p emu:GLK240128-25
    mo send --raw 254 164 18 122 0 0 -p emu:GLK240128-25
    same "$(mo inject status -p emu:GLK240128-25 | jq .baud)" 31250
}

test_a_script_is_checked_before_its_first_byte() {
    export MO_PORT=emu:GLK240128-25
    printf 'pixel 1 1\npixle 2 2\n' >bad.mos
    exits 3 "line 2: unknown command 'pixle'" mo run bad.mos
    same "$(screen | tr -d '.\n')" ""
    printf 'baud 9600\nread-type\nexpect 0x72\nwait 5000\nscratchpad 0 "ok"\nread-scratchpad 0 2\nexpect "no"\n' >compare.mos
    exits 8 "line 7: expected 0x6E 0x6F, but the display sent 0x6F 0x6B" mo run compare.mos
    printf 'SendNumeric 254\r\nSendNumeric 55\r\nReadByteCompare 114\r\nSendNumeric 254 54\r\nReadByteCompare 1\r\n' >vendor.mts
    exits 8 "line 5" mo run vendor.mts
    printf 'pixel 0 0\npixel 1 0\n' >two.mos
    # FE 70 x y is four bytes. The end of input is no Enter.
    for answers in '\nq\n' '\n'; do
        same "$(printf "$answers" | mo run two.mos --step --json | jq .sent)" 4
        same "$(screen | corner 2 1)" "#."
    done
}

test_a_stored_script_runs_and_decodes() {
    export MO_PORT=emu:GLK240128-25
    printf 'clear\nfill-rect 1 0 0 1 0\n' >start.mos
    mo upload-script start.mos --id 0
    mo inject power-cycle
    same "$(screen | corner 3 1)" "##."
    mo download script 0 -o start.mgs
    same "$(mo decode start.mgs --model GLK240128-25 | tail -n +2)" "$(cat start.mos)"
    exits 7 "not run" mo upload-script start.mos --id 256
    mo send circle 9 9 3 --trace trace
    has "$(cat trace)" "> FE 7B 09 09 03  # circle 9 9 3"
    same "$(mo decode "$samples/trace-v1.txt" --model LCD2041 | tail -n +2 | xargs)" "read-type clear text >"
}

test_text_in_another_language() {
    export MO_PORT=emu:GLK240128-25
    mo convert font "$sans" --codepage cp1251 -o ru.mgf
    mo upload-font ru.mgf --id 2
    exits 2 "ю (U+044E) but 254" mo text "юг" --codepage cp1251
    mo text "юг" --font 2 --map ru.mgf.map
    expected=$(mo preview ru.mgf --text "юг" --json | jq -r '.rows[]')
    same "$(screen | corner $(($(wc -L <<<"$expected"))) 16)" "$expected"
    mo text "°" --map "$(mo upload-font "$sans" --chars "°C" --id 3 --json | jq -r .map)" --font 3
}

test_character_units() {
    export MO_PORT=emu:LK204-25
    mo upload-char "$example/battery.txt" --id 1 --startup
    mo set startup-screen $'\x01 Pump 2\\nready'
    same "$(mo inject power-cycle | jq -r '.text[0:2] | join("|")')" "# Pump 2            |ready               "
    same "$(screen | corner 5 8)" "$(cat "$example/battery.txt")"
    mo upload-char "$example/battery.txt" -p emu:LCD2041
    exits 7 "character from 5.0" mo upload-char "$example/battery.txt" --bank 1 -p emu:LCD2041
    exits 7 "upload-char" mo upload-font builtin --id 1
}

# events_after COUNT ACTION...: what `mo events` prints when these are done to the unit.
events_after() {
    rm -f log
    mo events --json --count "$1" --timeout 60 -v -p "$PWD/unit" >events 2>log &
    soon grep -q listening log
    for action in "${@:2}"; do act unit "$action" >/dev/null; done
    wait $!
    xargs <events
}

test_key_events() {
    emulate unit GLK19264-7T-1U
    mo set key-repeat hold -p "$PWD/unit"
    same "$(events_after 2 "key B")" "{event:key-down,code:66,key:B} {event:key-up,code:98,key:b}"
    has "$(act unit "touch 1 1")" "no touch screen"
}

test_touch_events() {
    emulate unit GLT240128 --screen screen.png
    same "$(events_after 3 "touch-down 0 5" "touch-down 50 5" touch-up)" "{event:press,x:0,y:5} {event:drag,x:50,y:5} {event:release,x:50,y:5}"
    mo send slider 2 vertical-min 0 0 10 104 4 0 100 -p "$PWD/unit"
    same "$(events_after 1 "touch 5 1")" "{event:slider,id:2,x:0,y:100}"
    mo screenshot expected.png -p "$PWD/unit"
    soon cmp screen.png expected.png
}

test_the_live_view() {
    trap 'in_terminal kill-server' EXIT
    for model in GLK19264-7T-1U GLT240128; do
        in_terminal new-session -d -x 250 -y 70 "mo emulate $model --view --link $PWD/$model"
        soon shows "$model"
        mo send fill-rect 1 0 0 9 3 -p "$PWD/$model"
        soon shows "│██████████ "
        mo events --count 1 --timeout 60 -v -p "$PWD/$model" >"$model.events" 2>"$model.log" &
        soon grep -q listening "$model.log"
        # An arrow key, then a click at column 12 and row 8.
        in_terminal send-keys -l $'\e[A\e[<0;12;8M'
        wait $!
    done
    same "$(cat ./*.events | xargs)" "key-down B (66) press 10,11"
}

test_a_terminal_gets_progress_and_questions() {
    trap 'in_terminal kill-server; kill $emulator' EXIT
    emulate unit GLK19264-7T-1U --pace
    in_terminal new-session -d -x 120 -y 30 "mo upload-font $sans --id 3 --no-boost -p $PWD/unit; mo purge --no-backup -p $PWD/unit; sleep 99"
    soon shows 'font 3 \[#*\.*\] .*% .* bytes/s .* s left'
    soon shows 'Go on? \[y/N\]'
    in_terminal send-keys y Enter
    soon shows "now has no font"
}

test_text_finds_the_map_of_an_uploaded_font() {
    for model in GLK19264-7T-1U GLK240128-25; do
        export MO_PORT=emu:$model
        mo upload-font "$sans" --codepage cp1251 --id 2
        mo text юг Да --font 2 --trace trace
        has "$(cat trace)" "> 7F E3 20 C4 E0 "
        printf 'font 2\ntext "юг"\n' >south.mos
        mo run south.mos --trace trace
        has "$(cat trace)" "> 7F E3 "
        # Another font under the same id has another map, or none.
        mo upload-font "$sans" --chars юг --id 2
        mo text юг --font 2 --trace trace
        has "$(cat trace)" "> 81 80 "
        exits 2 "make the font again" mo text юга --font 2
        mo upload-font builtin --id 2
        exits 2 "no code for ю" mo text юг --font 2
    done
}

test_a_copied_font_keeps_its_map() {
    export MO_PORT=emu:GLK19264-7T-1U
    mo upload-font "$sans" --chars юг --id 2 --save-map south.map
    mo download font 2 -o copy.mgf
    mo download font 2 -o copy.bdf
    mo download font 2 -o copy.png
    mo backup unit.bin
    mo unpack unit.bin -o unpacked
    mo export exported
    same "$(echo ./*.map ./*/*.map)" "./copy.bdf.map ./copy.mgf.map ./south.map ./exported/font-2.mgf.map ./unpacked/font-2.mgf.map"
    for map in copy.*.map ./*/*.map; do cmp "$map" south.map; done

    # On another computer, the folder is enough.
    export XDG_STATE_HOME=$PWD/other MO_PORT=emu:GLK240128-25
    mo provision exported
    mo text юг --font 2 --trace trace
    has "$(cat trace)" "> 81 80 "

    # A map that was there is replaced by the right one, and kept if that is unknown.
    mo upload-font "$sans" --chars да --id 3 --save-map yes.map
    mo download font 3 -o copy.mgf
    cmp copy.mgf.map yes.map
    for name in copy.mgf copy.bdf; do exits 0 "$name.map was there already" mo download font 1 -o $name; done
    cmp copy.mgf.map yes.map
    cmp copy.bdf.map south.map
}

test_a_script_may_say_its_version() {
    printf 'version 1\nclear\n' >old.mos
    same "$(mo convert script old.mos -o - | od -An -tx1 | xargs)" "fe 58"
    printf 'version 2\nclear\n' >new.mos
    exits 3 "use a newer mo" mo convert script new.mos -o -
}

test_a_trace_decodes_however_it_was_saved() {
    resaved "$samples/trace-v1.txt"
    for trace in resaved-*; do same "$(mo decode "$trace" --model LCD2041 | tail -n +2 | xargs)" "read-type clear text >"; done
    sed '1s/1/12/' "$samples/trace-v1.txt" >newer
    exits 3 "use a newer mo" mo decode newer --model LCD2041
}

run_tests
