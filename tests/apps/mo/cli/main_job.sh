# A font and a picture reach every generation, in this process and through a pty.
source "$(dirname "$0")/../../../support/shell.sh"

models=(GLC24064 GLK24064-25 GLK19264-7T-1U GLK240128-25 GLT240128)

test_in_process() {
    for model in "${models[@]}"; do main_job -p "emu:$model"; done
}

test_through_a_pty() {
    for model in "${models[@]:2}"; do
        emulate "$model" "$model"
        main_job -p "$(head -n 1 "$model.out")"
    done
}

test_legacy_through_a_pty() {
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

test_baud_takes_rates_and_says_where_the_unit_is() {
    emulate unit GLK240128-25
    export MO_PORT=$PWD/unit
    mo baud 76800
    same "$(mo info --json | jq .baud)" 76800
    exits 0 "76800 baud, which is in use already" mo baud 76800
    exits 7 "cannot run at 16 baud" mo baud 16 -b 76800
    mo baud 250000 -b 76800
    mo lock address -b 250000
    exits 6 "still at 250000 baud" mo baud 9600 -b 250000
}

test_every_result_is_one_json_value() {
    export MO_PORT=emu:GLK240128-25
    while read -ra line; do
        mo "${line[@]}" --json 2>/dev/null | jq -es 'length == 1 and (.[0] | type) == "object" and (.[0] | has("error") | not)' >/dev/null || fail "${line[*]}"
    done <<END
models
info
upload-font builtin --id 2
upload-font builtin --id 2
convert font builtin -o a.mgf
inspect a.mgf
preview a.mgf
decode a.mgf --model GLK240128-25
dir
baud 9600
clear
text x
show $example/logo.png
screenshot s.png
send read-version
send --list
set contrast 1
lock
unlock
reset
download font 2 -o f.png
mv font 2 3
rm font 3
export files
backup b.bin
restore b.bin
unpack b.bin -o unpacked
build files -o ready
provision ready
verify ready
recover
selftest
purge -y
END
    same "$(mo info --json | jq -c '[.model, .firmware, .dialect, .width, .height, .baud]')" '["GLK240128-25","8.6","v8",240,128,9600]'
}

test_mistakes_get_the_nearest_name() {
    exits 2 "did you mean 'screenshot'" mo screnshot
    exits 2 "did you mean '--height'" mo convert font builtin --hieght 3 -o x
    exits 2 "choose from --temporary" mo unlock --save
    exits 2 "did you mean 'GLK240128-25'" mo info -p emu:GLK24128-25
    exits 2 "did you mean 'contrast'" mo set contrats 1
    exits 2 "did you mean 'info'?" mo ifno
    exits 2 "'upload-font' or 'upload-bitmap'" mo upload logo.png
    exits 2 "did you mean 'dir'?" mo ls
    exits 2 "hint: \`mo --help\` lists" mo xq
    exits 2 "'GLK19264-7T-1U'" mo info --model GLK19246
    exits 2 "did you mean 'rect'?" mo send rectangle -p emu:GLK240128-25
    exits 2 "one argument too many" mo clear now -p emu:LCD2041
    mo -qp emu:lcd2041-wb text -- --help
    has "$(mo inject status -p emu:LCD2041)" '"--help '
}

test_the_demo() {
    mkdir build
    ln -s "$MO_BUILD/mo" build/mo
    has "$(bash "$root/share/examples/demo.sh" "$PWD/build")" '█'
    has "$(file build/demo/demo.png)" '720 x 384'
}

run_tests
