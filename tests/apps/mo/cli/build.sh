# `mo build`, alone and under Make and Ninja.
source "$(dirname "$0")/../../../support/shell.sh"
export MO_PORT=emu:GLK240128-25

test_the_example_project() {
    cp "$example"/* .
    unset MAKEFLAGS
    make provision
    same "$(mo dir --json -p emu:GLK240128-25 | jq '.files | length')" 7
    same "$(mo provision build/display --json -p emu:GLK240128-25 | jq -c '.units[0] | [.written, .serial]')" "[[],1]"
    mo verify display.json -p emu:GLK240128-25
    make -q
    cp -rp build/display before
    touch logo.png
    exits 1 "" make -q
    make
    make -q
    diff -r before build/display
    same "$(stat -c %y build/display/bitmap-1.mgb)" "$(stat -c %y before/bitmap-1.mgb)"
    (cd build/display && jq -r '.files[] | .sha256 + "  " + .source' manifest.json | sha256sum -c)
    echo x >>before/script-1.mgs
    exits 3 "checksum" mo provision before -p emu:GLK240128-25
}

test_text_in_the_language_of_a_manifests_font() {
    export MO_PORT=emu:GLK240128-25
    printf 'font 2\ntext "юг"\n' >start.mos
    echo '{"version": 1, "model": "GLK240128-25", "files": [{"type": "script", "id": 1, "source": "start.mos"},
        {"type": "font", "id": 2, "source": "'"$sans"'", "codepage": "cp1251"}]}' >display.json
    mo build display.json -o ready
    same "$(od -An -tx1 ready/script-1.mgs | xargs)" "fe 31 02 00 7f e3"
    mo provision ready --dry-run
    test ! -e state/mo/maps
    mo provision ready
    mo text юг --font 2 --trace trace
    has "$(cat trace)" "> 7F E3 "
    same "$(mo upload-script start.mos --id 1 --json | jq .skipped)" true
}

test_ninja_rebuilds_just_when_needed() {
    cp "$example"/* .
    printf 'rule mo\n  command = mo build $in -o out --depfile out.d\n  depfile = out.d\nbuild out/manifest.json: mo display.json\n' >build.ninja
    ninja
    exits 0 "no work to do" ninja
    echo "pixel 0 0" >>panel.mos
    exits 0 "wrote out" ninja
    exits 0 "no work to do" ninja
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

test_endless_errors_are_counted_not_checked() {
    { echo '{' && seq -f '"key%.0f": 1,' 100000 && echo '}'; } >bad.json
    exits 3 "and 99,950 more" mo build bad.json -o out
    seq -f 'p%.0f' 800000 >bad.mos
    exits 3 "and 799,950 more" mo convert script bad.mos -o out
}

run_tests
