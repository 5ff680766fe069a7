# Rules that hold for every command, those yet to come too: each must have a row in docs/reference/wear.md, or be named
# there as one that speaks to no display.
source "$(dirname "$0")/../../../support/shell.sh"

# Each row as COMMAND LINE|SETTING WRITES|FILE WRITES.
rows() { sed -n 's/^| `mo \([^`]*\)` | \([0-9]*\) | \([0-9]*\) |.*/\1|\2|\3/p' "$root/docs/reference/wear.md"; }
model_for() { [[ $1 == upload-char* ]] && echo LK204-25 || echo GLK240128-25; }

# The files that the rows name, and a unit of each model in MODEL.json.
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
        # A legacy unit cannot say that it holds a file already.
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

test_with_a_unit_that_only_listens_each_fails_or_says_that_nothing_is_confirmed() {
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

run_tests
