# Files, images, settings and rescue.
source "$(dirname "$0")/../../../support/shell.sh"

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

test_only_saved_settings_survive() {
    for model in GLK12232-25-SM GLK19264-7T-1U GLK240128-25 LK204-25; do
        export MO_PORT=emu:$model
        mo set contrast 150 --save
        mo set brightness 9
        mo set i2c-address 0x52
        same "$(mo inject power-cycle | jq -c '[.contrast, .brightness, .i2c_address]')" "[150,255,82]"
    done
    mo set backlight off --save
    same "$(mo inject status | jq .remember)" false
    mo set startup-gpo 2:on,3:on
    mo set customer-data "line 4"
    same "$(mo inject power-cycle | jq -c '[.backlight, .outputs]') $(mo info --json | jq -r .customer_data)" "[false,[2,3]] line 4"
    mo lock
    exits 8 "locked" mo set customer-data other
}

test_the_serial_number_is_written_once() {
    export MO_PORT=emu:GLK24064-25
    exits 2 "--yes" mo set serial-number 7
    mo set serial-number 7 --yes
    exits 8 "only once" mo set serial-number 8 --yes
    same "$(mo info --json | jq .serial_number)" 7
}

test_unlock_reaches_a_unit_that_answers_nothing() {
    export MO_PORT=emu:GLK240128-25
    mo baud 57600
    mo lock all --save
    exits 5 "mo recover" mo info
    mo unlock
    same "$(mo inject power-cycle | jq .lock)" 0
}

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

test_recover_with_the_override_jumper() {
    export MO_PORT=emu:GLK24064-25
    exits 5 "rate is unknown" mo baud 9600 -p "$MO_PORT,fault=flip:in:20"
    exits 5 "fit the jumper" mo recover
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action; done
    mo recover
    same "$(mo inject power-cycle | jq .baud)" 19200
}

test_selftest_writes_a_report_whose_checks_are_documented() {
    mo selftest -p emu:GLK240128-25,probe=20 --json >result
    same "$(jq -c '[.checks[].result] | unique' result)" '["passed"]'
    has "$(cat mo-selftest.txt)" "> FE DC 85 06 30"
    for check in $(jq -r '.checks[].name' result); do has "$(cat "$root/docs/protocol.md")" "\`$check\`"; done
    exits 8 "1 check failed" mo selftest -p emu:GLK240128-25,probe=20,fault=no-buffer
}

run_tests
