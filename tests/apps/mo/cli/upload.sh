# `mo upload-font`, `mo upload-bitmap` and the other uploads, on every dialect.
source "$(dirname "$0")/../../../support/shell.sh"
models=(GLC24064 GLK24064-25 GLK19264-7T-1U GLK240128-25 GLT240128)

test_a_font_and_a_bitmap_in_process() {
    for model in "${models[@]}"; do main_job -p "emu:$model"; done
}

test_a_font_and_a_bitmap_through_a_pty() {
    for model in "${models[@]:2}"; do
        emulate "$model" "$model"
        main_job -p "$(head -n 1 "$model.out")"
    done
}

test_a_font_and_a_bitmap_reach_a_legacy_display_through_a_pty() {
    for model in "${models[@]:0:2}"; do
        emulate unit "$model" --state "$model.json"
        export MO_PORT=$PWD/unit
        mo upload-font "$sans" --height 16 --id 3
        mo upload-bitmap "$example/logo.png" --fit 96x40 --id 2
        mo text Hello --font 3
        exits 7 "cannot list or read its files" mo dir
        exits 7 "cannot send its screen" mo screenshot out.png
        kill "$emulator" && wait "$emulator"
        main_job -p "emu:$model,state=expected-$model.json"
        same "$(screen -p "emu:$model,state=$model.json")" "$(screen -p "emu:$model,state=expected-$model.json")"
    done
}

test_every_kind_converts_previews_and_uploads() {
    export MO_PORT=emu:GLK240128-25
    while read -r kind source ending shown; do
        mo convert "$kind" "$example/$source" -o "$kind.$ending"
        same "$(mo inspect "$kind.$ending" --json | jq -r .type)" "$shown"
        mo preview "$kind.$ending" -o "$kind.png" --scale 2
        has "$(file "$kind.png")" "PNG image"
        [[ $kind == char ]] && continue
        mo "upload-$kind" "$example/$source" --id 7
        exits 0 skipped mo "upload-$kind" "$kind.$ending" --id 7
        [[ $kind == bitmap ]] || exits 7 "firmware 8.3" mo "upload-$kind" "$kind.$ending" --id 7 -p emu:GLK240128-25,firmware=8.2
    done <<END
bitmap logo.png mgb bitmap
mask logo.png mgb bitmap
9slice frame.9.png mg9 9slice
9slice-mask frame.9.png mg9 9slice
animation fan.gif mga animation
script panel.mos mgs script
char battery.txt mgc char
END
    same "$(mo preview 9slice.mg9 --size 30x12 --json | jq -c '[.width, .height]')" "[30,12]"
    same "$(mo inspect bitmap.mgb --json | jq -c '[.packing, (.displays | index("GLT240128") != null, index("GLK12232-25-SM") != null)]')" '["columns",true,false]'
}

test_failures_have_their_codes_and_change_nothing() {
    export MO_PORT=emu:GLK19264-7T-1U
    local before
    before=$(mo dir)
    exits 3 "check the path" mo upload-font nothing.ttf --id 3
    exits 3 "give a TTF" mo upload-font "$example/logo.png" --id 3
    noise tall.pbm 10 65 1
    exits 3 "--fit 192x64" mo upload-bitmap tall.pbm --id 3
    exits 6 "mo rm" mo upload-font "$sans" --height 60 --id 3
    exits 7 "0 to 127" mo upload-font builtin --id 128
    exits 6 "has no font 9" mo text x --font 9
    exits 2 "--id N is needed" mo upload-font builtin
    exits 2 "--yes" mo purge
    exits 0 "would store" mo upload-font builtin --id 5 --dry-run
    exits 0 "would erase" mo -n purge
    same "$(mo dir)" "$before"
    same "$(mo upload-font nothing.ttf --id 3 --json 2>/dev/null | jq -c '.error | [.code, (.message | length > 0), (.hint | length > 0)]')" '[3,true,true]'
}

test_character_displays() {
    export MO_PORT=emu:LK204-25
    mo upload-char "$example/battery.txt" --id 1 --startup
    mo set startup-screen $'\x01 Pump 2\\nready'
    same "$(mo inject power-cycle | jq -r '.text[0:2] | join("|")')" "# Pump 2            |ready               "
    same "$(screen | corner 5 8)" "$(cat "$example/battery.txt")"
    mo upload-char "$example/battery.txt" -p emu:LCD2041
    exits 7 "character from 5.0" mo upload-char "$example/battery.txt" --bank 1 -p emu:LCD2041
    exits 7 "upload-char" mo upload-font builtin --id 1
}

test_a_legacy_display_starts_with_bitmap_1() {
    export MO_PORT=emu:GLK24064-25
    printf 'P1 3 1 101' >dots.pbm
    mo upload-bitmap dots.pbm --id 1
    mo inject power-cycle
    same "$(screen | corner 4 1)" "#.#."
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

test_content_for_another_display_is_refused_or_warned_of() {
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

test_a_terminal_gets_progress_and_questions() {
    trap 'in_terminal kill-server; kill $emulator' EXIT
    emulate unit GLK19264-7T-1U --pace
    in_terminal new-session -d -x 120 -y 30 "mo upload-font $sans --id 3 --no-boost -p $PWD/unit; mo purge --no-backup -p $PWD/unit; sleep 99"
    soon shows 'font 3 \[#*\.*\] .*% .* bytes/s .* s left'
    soon shows 'Go on? \[y/N\]'
    in_terminal send-keys y Enter
    soon shows "now has no font"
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

test_a_display_that_stores_nothing() {
    exits 8 "does not hold it" mo upload-font builtin --id 2 -p emu:GLK240128-25,fault=forgetful
}

test_left_in_mid_upload() {
    emulate unit GLK24064-25
    printf '\xFE\x24\x02\x01\x10\x01\x00\xAA\x01' >unit
    mo upload-font builtin --id 2 -p "$PWD/unit"
}

run_tests
