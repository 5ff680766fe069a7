# `mo backup`, `restore`, `purge`, `export`, `unpack`, `download`, `mv` and `rm`.
source "$(dirname "$0")/../../../support/shell.sh"
export MO_PORT=emu:GLK240128-25

test_files_come_off_and_move() {
    for unit in GLK19264-7T-1U{,\,fault=size-low-1,\,fault=size-zero} GLK240128-25{,\,firmware=8.2,\,firmware=8.1\,fault=echo-download}; do
        export MO_PORT=emu:$unit,state=unit.json
        rm -f unit.json
        mo convert font "$sans" --packing rows -o font.mgf
        mo upload-font font.mgf --id 3
        mo mv font 3 4
        exits 6 "exists already" mo mv font 4 1
        exits 6 "exists already" mo mv font 4 1 --dry-run
        mo download font 4 -o copy.mgf
        mo download font 4 -o copy.bdf
        cmp font.mgf copy.mgf
        mo convert font copy.bdf --packing rows -o - | cmp - font.mgf
        mo rm font 4
        exits 6 "no such file" mo rm font 4
        exits 6 "no such file" mo download font 4 -o gone.mgf
    done
    test ! -e gone.mgf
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

test_purge_and_restore_keep_a_copy() {
    for model in GLK19264-7T-1U GLK240128-25; do
        export MO_PORT=emu:$model
        mo upload-font "$sans" --id 3
        mo backup "$model.bin"
        copy=$(mo purge --yes --json | jq -r .backup)
        cmp "$copy" "$model.bin"
        mo restore "$copy"
        mo backup - | cmp - "$model.bin"
        same "$(mo purge --yes --no-backup --json | jq .backup)" null
    done
    exits 7 "it is a v5 image" mo restore GLK19264-7T-1U.bin
    exits 7 "it is a v8 image" mo restore GLK240128-25.bin -p emu:GLK19264-7T-1U
    exits 7 "has no 'upload-image'" mo restore GLK19264-7T-1U.bin -p emu:GLK24064-25
    head -c 262144 /dev/zero >real.bin
    exits 7 "a real display's" mo restore real.bin
    head -c 16384 /dev/zero >zeros.bin
    exits 3 "at offset 0" mo restore zeros.bin -p emu:GLK19264-7T-1U
}

test_purge_says_how_to_get_a_font_back() {
    for model in GLK24064-25 GLK19264-7T-1U GLK240128-25; do
        export MO_PORT=emu:$model
        mo baud 57600
        exits 0 "mo upload-font builtin --id 1" mo purge --yes
        mo text x
        same "$(screen | tr -d '.\n')" ""
        mo upload-font builtin --id 1
        mo text x
        has "$(screen)" '#'
    done
    same "$(mo baud -p emu:GLK24064-25) $(mo baud -p emu:GLK19264-7T-1U)" "19200 57600"
}

test_the_factory_image() {
    local image=$MO_REAL_FILES/GLK19264-7T-1U.ebin
    [[ -f $image ]] || skip "there are no real files"
    tail -c 16384 "$image" >expected.bin
    same "$(mo unpack "$image" -o unpacked --json | jq -c '[.files[].size]')" "[904,1695,1538]"
    mo build unpacked -o ready --image built.bin
    cmp built.bin expected.bin
    mo restore "$image" -p emu:GLK19264-7T-1U
    mo backup - -p emu:GLK19264-7T-1U | cmp - expected.bin
    mo export exported -p emu:GLK19264-7T-1U
    printf 'clear\nbitmap 1 0 0\nfont 1\ncursor-pixel 0 0\ntext "Small"\nfont 2\ntext "Large"\n' >look.mos
    for model in GLK19264-7T-1U GLK24064-25 GLK240128-25; do
        mo provision exported -p "emu:$model"
        mo run look.mos -p "emu:$model"
        screen -p "emu:$model" >whole
        corner 192 64 <whole >"$model.txt"
        cmp "$model.txt" GLK19264-7T-1U.txt
    done
    has "$(cat GLK24064-25.txt)" '####'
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

run_tests
