# A user's file is never lost, and a user's word never becomes syntax.
source "$(dirname "$0")/../../../support/shell.sh"

export MO_PORT=emu:GLK240128-25

# of_bitmaps FILE ID:SOURCE...
of_bitmaps() {
    printf '%s\n' "${@:2}" | jq -Rs '{model: "GLK240128-25", files: split("\n")[:-1] |
        map({type: "bitmap", id: (split(":")[0] | tonumber), source: sub("^[0-9]*:"; "")})}' >"$1"
}

on_a_share() { MO_FAILING=$1 LD_PRELOAD=$MO_BUILD/tests/libmo_failing_disk.so mo "${@:2}"; }

test_a_bad_time_is_refused_after_a_good_one() {
    for time in abc -5 9999999; do exits 2 "must be 0 to" mo info -p emu:LCD2041 --wait 1 --wait="$time"; done
}

test_values_stay_values() {
    exits 2 "value of output is empty" mo convert font builtin -o ""
    exits 2 "value of port is empty" mo purge --yes -p ""
    exits 2 "takes no value" mo purge --yes=
    said=$(mo preview builtin --text -n 2>&1) || same $? 2
    has "$said" "write --text=-n"
    for text in -n '[a,b]' '{}' %% ++ a=b a= 'a b'; do
        same "$(mo preview builtin --text="$text" --json | jq .width)" $((6 * ${#text}))
    done
    mo text -p emu:LK204-25 -- --dry-run ++ '[a,b]'
    same "$(status '.text[0]' -p emu:LK204-25)" "--dry-run ++ [a,b]  "
}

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

test_a_build_keeps_off_its_sources() {
    noise a.pbm 8 8 1
    mo convert bitmap a.pbm -o bitmap-1.mgb
    cp bitmap-1.mgb before
    of_bitmaps here.json 1:bitmap-1.mgb
    exits 2 "would replace an input" mo build here.json -o .
    test ! -e manifest.json
    of_bitmaps first.json 1:a.pbm
    mo build first.json -o lib
    of_bitmaps second.json 2:lib/bitmap-1.mgb
    exits 2 "would replace an input" mo build second.json -o lib
    cmp bitmap-1.mgb before
    same "$(ls lib | xargs)" "bitmap-1.mgb manifest.json"
    # What a build made needs no copy; what it did not make gets one.
    noise a.pbm 8 8 2
    same "$(mo build first.json -o lib --json | jq .backup)" null
    cmp "$(mo build first.json -o . --json | jq -r .backup)/bitmap-1.mgb" before
}

test_a_second_export_keeps_the_first() {
    mo upload-font "$sans" --chars юг --id 2
    mo export unit
    cp -r unit first
    same "$(mo export unit --json | jq .backup)" null
    mo upload-font builtin --id 2 -p emu:GLK19264-7T-1U
    said=$(mo export unit -p emu:GLK19264-7T-1U 2>&1 >/dev/null)
    diff -r first "${said##* in }"
    test ! -e unit/font-2.mgf.map
}

test_a_second_backup_keeps_the_first() {
    export MO_PORT=emu:GLK19264-7T-1U
    mo backup unit.bin
    cp unit.bin first.bin
    same "$(mo backup unit.bin 2>&1 >/dev/null)" ""
    mo upload-font builtin --id 9
    mo backup unit.bin 2>said
    cmp first.bin "$(sed -n 's/^saved a copy of what unit.bin held in //p' said)"
    exits 1 "" cmp first.bin unit.bin
}

test_a_name_that_promises_another_format_is_pointed_out() {
    export MO_PORT=emu:GLK240128-25
    exits 0 "a.BDF is in the display's own format; you may want --format bdf" mo convert font builtin -o a.BDF
    exits 0 "a.bmp is in the display's own format; you may want --format png" mo download font 1 -o a.bmp
    exits 0 "a.jpg is in the format png" mo screenshot a.jpg
    same "$(mo convert font builtin -o a.h --format c 2>&1 >/dev/null)$(mo screenshot a.png 2>&1 >/dev/null)" ""
}

test_what_is_removed_can_be_put_back() {
    mo upload-font "$sans" --chars юг --id 2
    mo upload-bitmap "$example/logo.png" --id 3
    mo export before
    mo upload-bitmap "$(mo rm bitmap 3 --json | jq -r .backup)" --id 3
    echo '{"files": []}' >nothing.json
    copy=$(mo provision nothing.json --prune --json | jq -r '.units[0].backup')
    same "$(mo dir --json | jq -c .files)" "[]"
    mo provision "$copy"
    mo export after
    diff -r before after
    same "$(mo rm bitmap 3 --no-backup --json | jq .backup)" null
    exits 0 "no copy of font 1 is kept" mo rm font 1 -p emu:GLK24064-25
    touch file
    XDG_STATE_HOME=$PWD/file exits 1 "--no-backup" mo rm font 1 -p "$MO_PORT,state=unit.json"
    XDG_STATE_HOME=$PWD/file mo rm font 1 --no-backup -p "$MO_PORT,state=unit.json"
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

test_make_takes_any_name_as_a_name_or_it_is_refused() {
    unset MAKEFLAGS
    printf 'out/manifest.json: display.json\n\tmo build $< -o out --depfile out.d\n-include out.d\n' >Makefile
    mkdir -p far/away && ln -s far/away near
    for name in 'shot 12:30.png' 'a#$b.png' 'logo (1).png' 'a[1].png' 'a*?.png' "it's.png" near/../up.png; do
        cp "$example/logo.png" "$name"
        of_bitmaps display.json "1:$name"
        rm -rf out out.d
        make && make -q || fail "$name"
        touch -d '-1 hour' out/manifest.json && touch -d '-2 hours' display.json
        exits 1 "" make -q
        touch -d '-2 hours' "$name"
        make -q
        # Without the source, it is mo that says so, not Make.
        rm "$name"
        exits 2 "cannot read" make
    done
    for name in a=b.png 100%.png 'a;b.png' 'a|b.png' 'lib(a)'; do
        cp "$example/logo.png" "$name"
        of_bitmaps display.json "1:$name"
        exits 3 "a depfile cannot name $name" mo build display.json -o new --depfile new.d
        test ! -e new
        mo build display.json -o other
    done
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

test_nohup_is_honoured() {
    emulate unit LK204-25
    nohup mo events --count 1 -v -p ./unit >events 2>log &
    soon grep -q listening log
    kill -HUP $!
    sleep 0.2
    act unit "key A"
    wait $!
    same "$(cat events)" "key-down A (65)"
}

test_endless_errors_are_counted_not_checked() {
    { echo '{' && seq -f '"key%.0f": 1,' 100000 && echo '}'; } >bad.json
    exits 3 "and 99,950 more" mo build bad.json -o out
    seq -f 'p%.0f' 800000 >bad.mos
    exits 3 "and 799,950 more" mo convert script bad.mos -o out
}

test_a_manifest_means_what_it_says() {
    for data in 1.10 1e3 2.0 12345678901234567; do
        echo '{"settings": {"customer-data": '$data'}}' >data.json
        if ((${#data} > 16)); then exits 3 "up to 16 bytes" mo provision data.json && continue; fi
        mo build data.json --model GLK240128-25 -o ready
        mo provision ready
        same "$(mo info --json | jq -r .customer_data)" $data
    done
    font() { echo '{"model": "GLK240128-25", "files": [{"type": "font", "id": 2, "height": 12.0, "source": "'"$sans"'", '"$1"'}]}' >font.json; }
    font '"chars": ""'
    exits 3 "chars is empty" mo build font.json -o ready
    : >empty.txt
    exits 3 "has no characters" mo convert font "$sans" --chars-file empty.txt -o font.mgf
    font '"chars": "юг"'
    mo build font.json -o ready
    rm ready/font-2.mgf.map
    exits 3 "font-2.mgf.map is missing" mo provision ready
    mo build font.json -o ready
    mo provision ready
}

run_tests
