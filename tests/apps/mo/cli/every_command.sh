# Rules that hold for every command, those yet to come too: each must have a row in docs/reference/wear.md, or be named
# there as one that speaks to no display.
source "$(dirname "$0")/../../../support/shell.sh"

# Each row as COMMAND LINE|SETTING WRITES|FILE WRITES.
rows() { sed -n 's/^| `mo \([^`]*\)` | \([0-9]*\) | \([0-9]*\) |.*/\1|\2|\3/p' "$root/docs/reference/wear.md"; }
model_for() { [[ $1 == upload-char* ]] && echo LK204-25 || echo GLK240128-25; }

# The files that the rows name, and a display of each model in MODEL.json.
set_up() {
    cp "$example"/* .
    mo provision display.json -p emu:GLK240128-25,state=GLK240128-25.json
    mo backup image.bin -p emu:GLK240128-25,state=GLK240128-25.json
    mo clear -p emu:LK204-25,state=LK204-25.json
}

test_every_command_is_accounted_for() {
    for command in $(mo complete -- ""); do
        grep -qE "^\| \`mo $command[ \`]|\`mo $command\`[, .]" "$root/docs/reference/wear.md" || fail "docs/reference/wear.md lacks $command"
    done
    for command in $(sed -n '/^These commands never/,/^$/p' "$root/docs/reference/wear.md" | grep -o '`mo [a-z]*' | cut -c5-); do
        exits 1 "" grep -q "^$command[ |]" <(rows)
    done
}

test_each_costs_what_the_docs_say_and_a_dry_run_nothing() {
    set_up
    while IFS='|' read -r line settings files; do
        model=$(model_for "$line")
        export MO_PORT=emu:$model,state=unit.json
        cp "$model.json" unit.json
        read -r settings_before files_before < <(wear)
        listing=$(find . -type f -not -name 'unit.json*' -not -path './state/*' -exec cksum {} + | sort)
        eval "mo $line --dry-run" </dev/null
        same "$line: $(wear)" "$line: $settings_before $files_before"
        same "$(find . -type f -not -name 'unit.json*' -not -path './state/*' -exec cksum {} + | sort)" "$listing"
        eval "mo $line" </dev/null
        same "$line: $(wear)" "$line: $((settings_before + settings)) $((files_before + files))"
    done < <(rows)
}

test_what_stores_nothing_writes_nothing_on_any_dialect() {
    cp "$example/logo.png" .
    echo '{"files": [{"type": "font", "id": 4, "source": "'"$sans"'", "codepage": "cp1251"}], "settings": {"baud": 19200}}' >fonts.json
    for unit in GLK19264-7T-1U GLK240128-25{,\,firmware=8.2} GLK24064-25; do
        export MO_PORT=emu:$unit
        mo provision fonts.json
        before=$(wear)
        mo info && mo dir && mo text Hi && mo show logo.png --fit screen && mo screenshot out.png && mo events --timeout 1 || fail "$unit"
        mo verify fonts.json
        # A legacy display cannot say that it holds a file already.
        if [[ $unit != GLK24064-25 ]]; then
            mo text Привет --font 4
            mo upload-font "$sans" --codepage cp1251 --id 4
            mo provision fonts.json
        fi
        same "$unit $(wear)" "$unit $before"
    done
}

test_a_port_that_is_no_display_gets_only_questions() {
    set_up
    local count=0 waiting=()
    stranger plug echo
    while IFS='|' read -r line _; do
        eval "exits 5 'it echoes' mo $line -p $(cat plug.port)"
        stranger "board$((++count))" chatter r 100
        eval "exits 5 'sending data of its own' mo $line -p $(cat "board$count.port")" &
        waiting+=($!)
    done < <(rows)
    for job in "${waiting[@]}"; do wait "$job"; done
    same "$(cat ./*.heard | sed 's/FE 3[567] //g')" ""
    has "$(cat board1.heard)" "FE 37"
}

test_with_a_write_only_display_each_fails_or_says_that_nothing_is_confirmed() {
    set_up
    while IFS='|' read -r line _; do
        model=$(model_for "$line")
        code=0
        eval "mo $line --json --model $model -b 19200 -p emu:$model,state=none,fault=mute" </dev/null >result || code=$?
        ((code == 5)) || same "$line: $code $(jq -c '[.confirmed, .assumed_baud]' result)" "$line: 0 [false,19200]"
    done < <(rows)
}

test_no_option_takes_the_next_option_for_its_value() {
    while read -r command; do
        for option in $(mo $command --help | sed -n 's/^  \(-., \)\?\(--[a-z-]*\) [^ ].*/\2/p') --trace --port --wait; do
            exits 2 "$option needs a value" mo $command "$option" --dry-run
        done
    done < <(each_command)
    set_up
    while IFS='|' read -r line _; do
        eval "exits 2 'the value of trace is empty' mo $line -y --trace= --dry-run -p emu:GLK240128-25"
    done < <(rows)
    test ! -e ./--dry-run
}

test_no_output_replaces_an_input() {
    set_up
    local tried=0
    cat <(rows | cut -d'|' -f1) - >lines <<END
convert bitmap logo.png -o out
convert script panel.mos -o out
convert font $(cp "$sans" . && basename "$sans") -o out
build display.json -o ready
preview logo.png
decode image.bin --model GLK240128-25
unpack image.bin -o files
END
    while read -r line; do
        input=$(grep -oE 'logo.png|display.json|panel.mos|image.bin|frame.9.png|fan.gif|battery.txt|DejaVuSans.ttf' <<<"$line") || continue
        cp "$input" before
        for option in --trace $(mo ${line%% "$input"*} --help | grep -oE -- '--(output|log|depfile|image|save-map) '); do
            eval "exits 2 'would replace an input' mo $line $option ../${PWD##*/}/$input -p emu:$(model_for "$line")"
            cmp "$input" before
            tried=$((tried + 1))
        done
    done <lines
    ((tried > 30))
}

test_no_word_reaches_the_terminal_as_a_control() {
    local word=$'x\e[2J\a\r\xC2\x9By'
    while read -r command; do
        for words in "$word" "$word $word $word" "--$word" "a -p $word" "a --model $word"; do
            read -rd '' -a arguments <<<"$words" || true
            mo $command "${arguments[@]}" --dry-run </dev/null >said 2>&1 || true
            mo $command "${arguments[@]}" --dry-run --json </dev/null >>said 2>&1 || true
            exits 1 "" grep -qaP '[\e\a\r\x{9B}]' said
        done
    done < <(each_command)
    exits 3 'x\x1B[2J\x07\x0D\xC2\x9By' mo inspect "$word"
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

test_another_repeat_warns_unless_its_value_is_the_same() {
    echo '{}' >m.json
    exits 0 "--log is given more than once; the last wins: b" mo provision m.json --log a --log b -p emu:LK204-25
    test -s b -a ! -e a
    quiet mo convert font builtin --spacing 1 --spacing 1 -o f.mgf
    exits 0 "the last wins: firmware=8.2" mo info -p emu:GLK240128-25,firmware=8.4,firmware=8.2
    exits 0 "the last wins: bridge:19200" mo info -p emu:GLK240128-25,fault=bridge:9600,fault=bridge:19200
    exits 0 "--boost has no effect with --no-boost" mo backup a.bin --no-boost --boost -p emu:GLK19264-7T-1U
}

test_an_option_with_no_effect_warns_and_a_variable_does_not() {
    for option in "-p X" "-b 57600"; do exits 0 "has no effect on \`mo emulate\`" mo emulate LK204-25 $option -n; done
    MO_PORT=X MO_BAUD=9600 MO_ROM=a02 MO_WAIT=1 MO_REPLY_TIMEOUT=900 quiet mo convert font builtin -o f.mgf
    exits 0 "--rom has no effect on a graphic display" mo text a --rom a02 -p emu:GLK240128-25
    exits 0 "rom= has no effect" mo info -p emu:GLK240128-25,rom=a02
    exits 0 "--codepage has no effect on text that mo draws" mo text é --font builtin --codepage cp1252 -p emu:GLK240128-25
    exits 0 "--hinting has no effect" mo convert font f.mgf --hinting none -o g.mgf
    exits 0 "--invert has no effect on this mask" mo convert mask "$example/logo.png" --invert -o m.mgb
    mo convert char "$example/battery.txt" -o c.mgc
    exits 0 "have no effect on characters that are converted" mo convert char c.mgc --invert -o d.mgc
    exits 0 "'circle' has no effect with --list" mo send --list circle --model GLK240128-25
    exits 0 "--window has no effect by XModem" mo upload-font builtin --id 2 --window 4 -p emu:GLK240128-25
    quiet mo upload-font builtin --id 3 --window 4 --protocol echo -p emu:GLK240128-25
}

run_tests
