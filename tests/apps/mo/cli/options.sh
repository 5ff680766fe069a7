# Options that are repeated, that have no effect, or whose outputs are misnamed. every_option.sh walks them all.
source "$(dirname "$0")/../../../support/shell.sh"

letters_of() { jq -r '.codes | keys | join("")' "$1.map"; }

test_characters_add_up() {
    echo ж >a.txt && echo ю >b.txt && : >empty.txt
    quiet mo convert font "$sans" --chars-file a.txt --chars-file b.txt --chars ä --chars ö --strict -o f.mgf
    same "$(letters_of f.mgf)" äöжю
    exits 0 "empty.txt has no characters" mo convert font "$sans" --chars-file a.txt --chars-file empty.txt -o f.mgf
    echo '{"model": "GLK240128-25", "files": [{"type": "font", "id": 2, "source": "'"$sans"'", "chars-file": ["a.txt", "b.txt"]}]}' >m.json
    mo build m.json -o ready --depfile deps
    same "$(letters_of ready/*.mgf) $(grep -c 'a.txt\|b.txt' deps | sed 's/[1-9]/some/')" "жю some"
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

# The HD44780's data sheet has ä at E1 in A00, and at E4 in A02.
test_a_script_is_compiled_for_the_named_rom() {
    echo 'text "ä"' >s.mos
    same "$(mo convert script s.mos --model LK204-25 --rom a00 -o - | od -An -tx1)" " e1"
    same "$(MO_ROM=a02 mo convert script s.mos --model LK204-25 -o - | od -An -tx1)" " e4"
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
