# `mo text`, and start-up screens.
source "$(dirname "$0")/../../../support/shell.sh"
graphic_models=(GLK24064-25 GLK12232-25-SM GLK19264-7T-1U GLK240128-25)

# looks_like FONT TEXT [X Y]: the screen has what a preview of that text has, and no other ink.
looks_like() {
    local expected x=${3:-0} y=${4:-0}
    expected=$(mo preview "$1" --text "$2" --json | jq -r '.rows[]')
    has "$expected" '#'
    same "$(screen | tail -n +$((y + 1)) | cut -c $((x + 1))- | corner "$(wc -L <<<"$expected")" "$(wc -l <<<"$expected")")" "$expected"
    same "$(screen | tr -cd '#')" "$(tr -cd '#' <<<"$expected")"
}

test_letters_show_as_typed_whatever_the_rom() {
    for rom in a00 a02; do
        for option in "" "--rom $rom"; do
            export MO_PORT=emu:LCD2041,rom=$rom
            mo clear
            same "$(mo -q text '21.5°C Grüße \~' $option --strict --trace trace 2>&1)" ""
            same "$(rows_of)" '21.5°C Grüße \~|||'
        done
    done
    has "$(cat trace)" "> 32 31 2E 35 B0 43 20 47 72 FC DF 65 20 5C 7E "
    MO_ROM=a00 mo text "Привет ｱ" --row 1 -p emu:LK204-25
    same "$(rows_of -p emu:LK204-25)" "|Привет ｱ||"
    exits 2 "no code for 温" mo text 温
    exits 0 "may show as other signs" mo text é --codepage cp1252
}

test_a_later_call_leaves_letters_and_the_users_characters_alone() {
    emulate unit LK204-25
    export MO_PORT=./unit
    mo upload-char "$example/battery.txt" --id 7
    mo text --escapes '\x07' --row 3
    mo text "äöü" --row 0
    mo text "éèê" --at 0,1
    exits 2 "not enough" mo text "ñç" --row 2 --strict
    exits 0 "ç shows as c" mo text "ñç" --row 2
    reads unit "äöü|éèê|ñc|#"
    # A row that is replaced gives its letters up.
    for word in åøæ ąęł čšž; do mo text $word --row 0 --strict; done
    reads unit "čšž|éèê|ñc|#"
    act unit power-cycle
    mo text ñ --row 2
    reads unit "||ñ|"
    mo clear
    exits 2 "not enough" mo text "àáâãäåçè" --strict
    mo clear --characters
    mo text "àáâãäåçè" --strict
    exits 0 "in Latin letters" mo text "я ищу юг" --row 1
    reads unit "àáâãäåçè|ya ishchu yug||"
}

test_a_cache_of_version_1_is_read_however_it_was_saved() {
    emulate unit LK204-25
    mo text é -p ./unit
    resaved "$samples/unit-v1.note"
    for note in "$samples/unit-v1.note" resaved-*; do
        cp "$note" state/mo/units/*
        mo text "äüöàáâã" --row 1 -p ./unit --trace trace --strict
        has "$(cat trace)" "> 05 07 06 04 03 02 01 20"
    done
}

test_a_font_that_lacks_a_character_is_known_without_reading_it_again() {
    for model in GLK24064-25 GLK19264-7T-1U GLK240128-25; do
        emulate $model $model --screen $model.png
        export MO_PORT=./$model
        mo upload-font "$sans" --chars 0123456789 --id 3
        exits 2 "no code for : (U+003A): font 3 lacks it" mo text 12:34 --font 3 --trace trace
        exits 1 "" grep -E 'download|# (font|text)' trace
        mo text 12 --font 3
        exits 0 "lacks : (U+003A)" mo text 12:34
        printf 'font 3\ntext "12:34"\n' >clock.mos
        exits 0 "font 3 lacks :" mo run clock.mos
        mo upload-font "$sans" --chars юг --id 3
        mo text юг --font 3 --trace trace
        has "$(cat trace)" "> 81 80 "
    done
    # On another computer it is read, once.
    export XDG_STATE_HOME=$PWD/other
    exits 2 "font 3 lacks it" mo text 1 --font 3 --trace first
    exits 2 "font 3 lacks it" mo text 1 --font 3 --trace second
    same "$(grep -lc download first second)" first
    exits 7 "not uploaded from here" mo text 1 --font 3 --row 0 -p ./GLK24064-25
}

test_stand_ins_get_one_warning() {
    export MO_PORT=emu:GLK240128-25
    local text=$'Don’t – İyi\u202F\e[1me\u0301\e[0m\tß'
    exits 2 "Nothing was written" mo text "$text" --strict
    same "$(mo text "$text" 2>&1 | grep -c warning)" 1
    looks_like builtin "Don't - Iyi e   ss"
}

test_a_display_without_files_is_noticed() {
    for model in GLK19264-7T-1U GLK240128-25; do
        export MO_PORT=emu:$model
        same "$(mo text Hi 2>&1)" "wrote 2 characters"
        mo purge --yes
        exits 0 "nothing shows" mo text Hi
        mo text Hi --font builtin
        looks_like builtin Hi
    done
}

test_with_a_position_a_line_is_a_row() {
    for modes in off on; do
        export MO_PORT=emu:LCD2041,state=$modes.json
        mo set auto-scroll $modes
        printf '%-20s\n' one two three four | mo text - --at 0,0 --strict
        same "$(rows_of)" "one|two|three|four"
    done
    has "$(printf '%-20s\n' one two | mo text - 2>&1)" "--at or --row"
    for model in "${graphic_models[@]}"; do
        export MO_PORT=emu:$model
        for x in 0 5; do
            mo clear
            mo text $'AB\nCD' --at $x,3 --strict
            looks_like builtin $'AB\nCD' $x 3
        done
    done
    export MO_PORT=emu:GLK24064-25
    mo clear
    exits 0 "ignores line ends" mo text $'AB\nCD'
    looks_like builtin "AB CD"
    # On a pty, its font is not known.
    emulate unit GLK24064-25 --screen unit.png
    mo text $'AB\nCD' --font 1 --at 0,0 --strict -p ./unit
    exits 2 "height is not known" mo text $'AB\nCD' --font 1 --at 0,9 --strict -p ./unit
    exits 2 "reaches below" mo text "$(seq 9)" --font 1 --at 0,0 --strict -p ./unit
    mo clear && mo text $'AB\nCD' --at 0,0 && mo screenshot expected.png
    soon cmp unit.png expected.png
}

test_a_row_leaves_nothing_behind() {
    for model in "${graphic_models[@]}"; do
        export MO_PORT=emu:$model
        mo text "CPU 100%" --row 1
        mo text "CPU 9%" --row 1 --trace trace
        looks_like builtin "CPU 9%" 0 8
        exits 1 "" grep '# clear' trace
    done
    mo text "CPU" --row 1 --align right
    looks_like builtin CPU $((240 - 18)) 8
    mo text "CPU" --row 1 --align center
    looks_like builtin CPU $(((240 - 18) / 2)) 8
    mo text "21°" --row 1 --strict
    mo convert font builtin --chars "21°" -o degrees.mgf
    looks_like degrees.mgf "21°" 0 8
    exits 2 "there is no row 16" mo text x --row 16
    export MO_PORT=emu:LCD2041
    mo text "CPU 100%" --row 3
    mo text "CPU 9%" --row 3
    mo text "mid" --row 1 --align centre
    same "$(rows_of)" "|        mid||CPU 9%"
}

test_text_that_does_not_fit_is_pointed_out() {
    export MO_PORT=emu:LCD2041
    exits 0 "wider than the screen" mo text "$(printf '%0101d' 0)"
    exits 0 "its end is left out" mo text "$(printf '%0101d' 0)" --at 0,0
    mo clear
    exits 0 "--wrap breaks" mo text "the lazy fox jumps over" --at 0,0
    mo text "the lazy fox jumps over" --row 0 --wrap --strict
    same "$(rows_of)" "the lazy fox jumps|over||"
    same "$(mo text hi --font 1 --at 0,999 -p emu:GLK240128-25 2>&1 | grep -c warning || true)" 0
    exits 0 "wider than the screen" mo text "$(printf '%041d' 0)" --font 1 -p emu:GLK240128-25
}

test_a_font_source_is_drawn_with_nothing_stored() {
    mo convert font "$sans" --height 22 -o ascii.mgf
    mo convert font builtin --chars "שלום" -o hebrew.mgf
    for model in "${graphic_models[@]}"; do
        export MO_PORT=emu:$model
        mo text "Pu 12:34" --font "$sans" --height 22 --at 3,5
        looks_like ascii.mgf "Pu 12:34" 3 5
        mo clear
        mo text "שלום" --font hebrew.mgf
        looks_like hebrew.mgf "שלום"
        same "$(wear)" "0 0"
    done
    mo text "Åsa مرحبا" --font "$sans" --row 0 -p emu:GLK24064-25
    MO_PORT=emu:GLK24064-25 looks_like "$sans" "Åsa مرحبا"
    # The final mem, a closed box, is on the left.
    same "$(screen | corner 5 6 | tr '\n' ' ')" "..... ####. #...# #...# #...# ##### "
    exits 2 "DejaVuSans.ttf lacks it" mo text 温 --font "$sans"
    exits 0 "may not be right" mo text "ສະບາຍດີ" --font "$sans"
    exits 3 "nowhere.ttf" mo text x --font nowhere.ttf
    exits 7 "has no fonts" mo text x --font builtin -p emu:LCD2041
}

test_escapes_are_the_same_everywhere() {
    export MO_PORT=emu:LK204-25
    mo upload-char "$example/battery.txt"
    mo text '21\x00C\n\\' --escapes --at 0,0
    same "$(rows_of)" '21�C|\||'
    mo text '\x00' --row 0
    same "$(rows_of)" '\x00|\||'
    exits 2 "unknown escape" mo text '\q' --escapes
    exits 2 "254" mo text '\xFE\x58' --escapes
    exits 2 "--escapes" mo text $'\x01'
    mo upload-char "$example/battery.txt" --startup
    echo 'startup-screen "\x00 Müller\nb"' >start.mos
    echo '{"files": [{"type": "char", "source": "'"$example"'/battery.txt", "startup": true}], "settings": {"startup-screen": "\\x00 Müller\\nb"}}' >start.json
    for command in 'set startup-screen \x00\x20Müller\nb' 'send startup-screen \x00 Müller\r\nb' 'run start.mos' 'provision start.json'; do
        mo set startup-screen öäé
        mo $command
        mo inject power-cycle
        same "$(rows_of)" "� Müller|b||"
        mo text "àáâãåç" --row 2
        same "$(rows_of | cut -d'|' -f1)" "� Müller"
    done
}

test_small_things() {
    export MO_PORT=emu:GLK240128-25
    exits 2 "put -- before it" mo text "- item"
    mo text -- "- item"
    mo text $'\a' --trace trace
    has "$(cat trace)" "> 07 "
    exits 0 "has none" mo text $'\a' -p emu:LCD2041
    mo events --timeout 2.5 --trace trace
    exits 2 "seconds" mo events --timeout 2.x
    mkfifo never
    mo text - <>never 2>said &
    soon grep -q "mo live" said
    emulate unit LK204-25
    mo events -p ./unit -v 2>listening &
    soon grep -q listening listening
    exits 4 "another mo holds" mo text x -p ./unit --wait 0.1
    exits 4 "mo live" mo text x -p ./unit --wait 0
}

# Only `dir`, `screenshot` and `inject` may look inside an emu: display, or a rehearsal would prove too much.
test_an_emu_port_knows_no_more_than_a_real_one() {
    emulate legacy GLK24064-25
    local words
    for words in "text Hi --font 9" "text Hi --font 1 --row 0" "rm bitmap 9" "set font 9" "purge --yes" "text Hi" "recover --json | jq .confirmed"; do
        same "$(MO_PORT=emu:GLK24064-25 bash -c "mo $words" 2>&1 || echo $?)" "$(MO_PORT=./legacy bash -c "mo $words" 2>&1 || echo $?)"
    done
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

test_text_in_another_language_sends_and_reads_no_more_than_ascii() {
    export MO_PORT=$v8
    mo upload-font "$sans" --codepage cp1251 --id 4
    mo text Privet --font 4 --trace ascii
    mo text Привет --font 4 --trace cyrillic
    same "$(wc -w <cyrillic)" "$(wc -w <ascii)"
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

test_a_symbol_among_cyrillic_is_read_as_latin() {
    export MO_PORT=emu:LK204-25,rom=a02 MO_ROM=a02
    mo text $'Уровень CO2\nВода H2O 20°C\nВЕС груза 12В' --row 0
    same "$(rows_of)" "Уровень CO2|Вода H2O 20°C|ВЕС груза 12В|"
}

writes() { act unit status | jq .setting_writes; }

test_a_legacy_font_is_chosen_once_and_that_is_said() {
    emulate unit GLK24064-25
    export MO_PORT=./unit
    # Font 1 is not known to be the chosen one yet.
    exits 0 "choosing font 1 costs a legacy display one EEPROM write" mo text a --font 1 --at 0,0
    quiet mo text a --font 1 --at 0,0
    mo upload-font builtin --id 2
    exits 0 "choosing font 2 costs" mo text a --font 2 --at 0,0
    for place in "--at 0,0" "--row 1" ""; do quiet mo text a --font 2 $place; done
    same "$(writes)" 2
    mo send font 2
    same "$(writes)" 3
    act unit new-unit
    mo upload-font builtin --id 2
    exits 0 "choosing font 2 costs" mo text a --font 2
}

test_the_next_drawing_command_turns_remember_off_once() {
    for row in "LK204-25 text a --row 3" "GLK19264-7T-1U text a --font 1" "LK204-25 live" "GLK19264-7T-1U clear"; do
        export MO_PORT=emu:${row%% *}
        exits 0 "Remember is on" mo send remember on
        exits 0 "turned Remember off" mo ${row#* }
        quiet mo ${row#* } --trace trace
        exits 1 "" grep "FE 93" trace
        same "$(status '.remember, .setting_writes')" "false 0"
    done
}

run_tests
