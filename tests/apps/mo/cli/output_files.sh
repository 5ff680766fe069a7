# Rules for every command's output files: none replaces an input, and no user's file is lost.
source "$(dirname "$0")/../../../support/shell.sh"
export MO_PORT=emu:GLK240128-25

on_a_share() { MO_FAILING=$1 LD_PRELOAD=$MO_BUILD/tests/libmo_failing_disk.so mo "${@:2}"; }

test_an_input_that_the_command_line_does_not_name_is_safe_too() {
    cp "$example"/* .
    mo convert font "$sans" --chars юг -o south.mgf
    printf 'map south.mgf.map\ntext "юг"\n' >south.mos
    echo '{"files": [{"type": "script", "id": 1, "source": "south.mos"}]}' >any.json
    mo info -p "$MO_PORT,state=unit.json"
    cksum logo.png south.* unit.json >before
    while read -r line; do
        if eval "mo $line" 2>said; then fail "$line"; fi
        same "$(grep -c "the output would replace" said) $line" "1 $line"
        cksum logo.png south.* unit.json | cmp - before
    done <<END
build display.json -o ready --depfile logo.png
provision display.json --log logo.png
provision display.json --trace logo.png
provision any.json --log south.mos
provision any.json --trace south.mgf.map
provision any.json --log south.mgf.map -p ./absent
run south.mos --trace south.mgf.map
send upload-bitmap 9 logo.png --trace logo.png
upload-font south.mgf --id 2 --trace south.mgf.map
convert bitmap - -o logo.png <logo.png
screenshot unit.json -p $MO_PORT,state=unit.json
screenshot out.png --trace out.png
END
    test ! -e ready
    same "$(wear)" "0 0"
}

test_a_displays_own_file_may_be_converted_in_place() {
    mo convert font "$sans" --chars юг -o south.mgf
    mo convert font south.mgf --packing rows -o rows.mgf
    mo convert font south.mgf --packing rows -o south.mgf
    exits 2 "would replace an input" mo convert font south.mgf -o south.mgf.map
    for format in c png bdf mogd; do
        exits 2 "would replace an input" mo convert font south.mgf --format $format -o south.mgf
    done
    cmp south.mgf rows.mgf
    cmp south.mgf.map rows.mgf.map
    mo upload-font south.mgf --id 2 --save-map south.mgf.map
}

test_a_trace_may_still_replace_any_other_file() {
    echo old >notes
    mo info --trace notes
    same "$(head -n 1 notes)" "# mo trace 1"
    # A command that fails may not have reached the line that reads it.
    echo old >notes
    exits 5 "saved a copy" mo info --trace notes -p "$MO_PORT,fault=mute"
    same "$(head -n 1 notes) $(cat state/mo/backups/*/notes)" "# mo trace 1 old"
}

test_a_name_that_promises_another_format_is_pointed_out() {
    export MO_PORT=emu:GLK240128-25
    exits 0 "a.BDF is in the display's own format; you may want --format bdf" mo convert font builtin -o a.BDF
    exits 0 "a.bmp is in the display's own format; you may want --format png" mo download font 1 -o a.bmp
    exits 0 "a.jpg is in the format png" mo screenshot a.jpg
    same "$(mo convert font builtin -o a.h --format c 2>&1 >/dev/null)$(mo screenshot a.png 2>&1 >/dev/null)" ""
}

test_stdout_gets_the_data_alone() {
    mo convert font builtin -o font.mgf
    for name in - /dev/stdout /dev/fd/1; do
        echo first >out
        mo convert font builtin -o $name --json >>out 2>result
        cmp out <(echo first && cat font.mgf)
        same "$(jq .glyphs result)" 95
    done
    echo first >out
    mo convert font builtin -o /dev/fd/3 3>>out
    cmp out <(echo first && cat font.mgf)
    of_bitmaps one.json "1:$example/logo.png"
    same "$(mo build one.json -o ready --depfile - --json 2>result | head -n 1) $(jq -r .manifest result)" 'ready/manifest.json: \ ready/manifest.json'
    same "$(mo provision ready --log - 2>/dev/null | jq -r .result)" pass
    same "$(mo download font 9 -o - --json 2>result) $(head -n 1 result | jq .error.code)" " 6"
}

test_a_write_that_fails_says_why_and_loses_nothing() {
    echo good >font.mgf
    exits 1 "No space left" on_a_share close convert font builtin -o font.mgf
    same "$(cat font.mgf) $(ls -A | xargs)" "good font.mgf"
    exits 4 "No locks available" on_a_share flock info
    mkdir -m 555 shut
    exits 1 "Permission denied" without_privilege mo convert font builtin -o shut/font.mgf
    exits 1 "Permission denied" without_privilege mo provision "$example/display.json" --log shut/log
    exits 1 "the trace is incomplete: cannot write /dev/full: No space left" mo info --trace /dev/full
}

test_a_dangling_link_is_followed() {
    ln -s target link
    mo convert font builtin -o link
    test -L link -a -s target
    exits 1 "cannot make the link" mo emulate LK204-25 --link link
    same "$(readlink link)" target
}

test_a_relative_state_folder_is_ignored() {
    HOME=$PWD/home XDG_STATE_HOME=relative mo info
    same "$(ls) $(ls home/.local/state)" "home mo"
}

test_a_name_that_promises_another_format_warns() {
    echo clear >s.mos
    exits 0 "s.mgs is no stored script" mo convert script s.mos --model GLK19264-7T-1U -o s.mgs
    quiet mo convert script s.mos --model GLK19264-7T-1U -o s.bin
    exits 0 "s.xlsx is in plain text; for a spreadsheet, name it .csv" mo report "$samples/log-v1.jsonl" -o s.xlsx
    quiet mo report "$samples/log-v1.jsonl" -o s.csv
    exits 0 "its usual ending is .mgf" mo convert font builtin -o f.mgb
    exits 0 "its usual ending is .png" mo screenshot s.txt -p emu:LK204-25
    exits 0 "its usual ending is .bin" mo backup b.zip -p emu:GLK19264-7T-1U
    echo '{}' >m.json
    exits 0 "its usual ending is .jsonl" mo provision m.json --log l.csv -p emu:LK204-25
}

run_tests
