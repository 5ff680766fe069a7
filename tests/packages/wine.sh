# The Windows program, $MO_EXE, under Wine. The Linux one plays the display, and says what the bytes should be.
source "$(dirname "$0")/../support/shell.sh"
source "$root/tests/support/other_build.sh"
packaged_example=${MO_EXAMPLE:-$example}
WINEPREFIX=$(mktemp -d)
export WINEPREFIX WINEDEBUG=-all
trap 'wineserver -k; wineserver -w; rm -rf "$WINEPREFIX"' EXIT
wineboot --init >/dev/null 2>&1
wineserver --persistent

# A path of Unix is not absolute for Windows, so it would not count as a state folder.
other() { XDG_STATE_HOME=Z:$PWD/state wine "$MO_EXE" "$@"; }

# emulate_on PORT MODEL [OPTION...]
emulate_on() {
    emulate "$@"
    ln -sfn "$(readlink "$1")" "$WINEPREFIX/dosdevices/$1"
}

is_gone() { ! kill -0 "$1"; }
ends_well() { soon is_gone "$1" && wait "$1"; }

# They are linked from the same libraries as mo.exe.
test_the_unit_tests() {
    [[ ${MO_TESTS_EXE:-} ]] || skip "there is no mo_tests.exe"
    wine "$MO_TESTS_EXE" --test-suite-exclude=font-survey
}

test_the_main_job_and_the_state_folder() {
    mo() { env -u XDG_STATE_HOME wine "$MO_EXE" "$@"; }
    main_job -p emu:GLK240128-25
    test -s "$WINEPREFIX"/drive_c/users/*/AppData/Local/mo/emulator/GLK240128-25-8.6.json
}

test_arguments_and_file_names_are_unicode() {
    mkdir Шрифты
    cp "$sans" Шрифты/字体.ttf
    other convert font 'Шрифты\字体.ttf' --chars "юж°" -o Шрифты/ю.mgf
    "$native" convert font "$sans" --chars "юж°" -o expected.mgf
    cmp Шрифты/ю.mgf expected.mgf
    cmp Шрифты/ю.mgf.map expected.mgf.map
    echo '{"files": [{"type": "font", "id": 1, "source": "字体.ttf"}]}' >Шрифты/вид.json
    other provision Шрифты/вид.json -p emu:GLK240128-25,state=юг.json --log журнал
    test -s юг.json -a -s журнал
    exits 3 "нет.png" other convert bitmap нет.png -o out.mgb
}

test_what_a_unix_shell_would_do_is_done() {
    mkdir Кадры
    for frame in 1 2 3; do noise Кадры/ж$frame.pbm 8 8 $frame; done
    touch Кадры/ж1.pbm.old
    "$native" convert animation Кадры/*.pbm -o expected.mga
    for pattern in 'Кадры\*.PBM' 'Кадры/??.pbm'; do
        other convert animation "$pattern" -o ours.mga
        cmp ours.mga expected.mga
    done
    exits 3 "no file matches" other report '*.jsonl'
    exits 3 "not a folder" other report Кадры
    for name in 'a|b' 'visit 10:30'; do exits 1 "a name cannot hold" other convert font builtin -o "$name"; done
    MO_PORT='"emu:LCD2041,state=юг.json" ' other text hello
    test -s юг.json
}

test_stdio_is_binary() {
    printf '\x08\x04\x0D\x0A\x1A\x0A' >bytes.mgb
    other convert bitmap - --packing rows -o - <bytes.mgb | cmp - bytes.mgb
}

# Each line is a read of its own.
test_a_pipe_is_heard_to_its_end() {
    mkfifo silence
    for line in {1..20000}; do echo "$line" && { read -rt 0.002 || true; }; done <>silence |
        XDG_STATE_HOME=Z:$PWD/state timeout -s KILL 200 wine "$MO_EXE" live -p emu:LCD2041,state=unit.json
    has "$("$native" inject status -p emu:LCD2041,state=unit.json)" '"20000 '
}

test_it_can_end_before_its_input() {
    mkfifo input
    emulate_on com16 LCD2041
    other live -p COM16 <input &
    local live=$!
    exec 3>input
    echo open >&3
    soon reads com16 "open|||"
    kill "$emulator"
    soon is_gone $live
    wait $live || code=$?
    ((${code:-0} != 0))
}

test_code_pages_and_text_files() {
    for page in cp1250 1251 windows-1252 iso-8859-5 latin2 koi8-r cp437; do
        other convert font "$sans" --codepage $page -o ours.mgf
        "$native" convert font "$sans" --codepage $page -o expected.mgf
        cmp ours.mgf.map expected.mgf.map
    done
    exits 2 "unknown code page" other convert font "$sans" --codepage cp9 -o ours.mgf
    for encoding in UTF-16 UTF-16BE UTF-32 cp1251; do
        printf 'codepage cp1251\r\ntext "Да"\r\n' | iconv -t $encoding >script.mos
        same "$(other convert script script.mos -o - | od -An -tx1 | xargs)" "c4 e0"
    done
}

test_com10() {
    emulate_on com10 GLK240128-25
    emulate_on com12 GLK240128-25 --fault mute
    mo() { other "$@"; }
    main_job -p COM10
    exits 5 "does not answer" timeout -s KILL 60 wine "$MO_EXE" info -b 19200 -p COM12
}

# An XModem block takes 69 ms at 19200 baud, and 139 at 9600.
test_no_byte_is_sent_twice() {
    emulate_on com13 GLK240128-25 --trace heard
    noise picture.pbm 120 64 1
    for rate in 19200 9600; do
        other baud $rate -p COM13
        other upload-bitmap picture.pbm --id $((rate / 100)) --no-boost -v -b $rate -p COM13 2>said
        exits 1 "" grep -i -e again -e retry -e warning said
    done
    other send --raw $(printf '65 %.0s' {1..200}) -b 9600 -p COM13
    same "$("$native" decode heard --model GLK240128-25 | grep '^text' | tr -cd A | wc -c)" 200
}

test_a_ports_error_gives_its_cause() {
    emulate_on com14 LCD2041
    for name in COM14 com14 COM14: '\\.\COM14'; do other info -p "$name"; done
    for name in COM77 /dev/ttyUSB77 'C:\none'; do exits 4 "no such port" other info -p "$name"; done
    touch a.txt
    for name in NUL a.txt; do exits 4 "not a port of that kind" other info -p "$name"; done
    exits 4 "efused" other info -p "tcp://127.0.0.1:$(free_port)"

    mkfifo input
    other live -p COM14 --trace held <input &
    exec 3>input
    echo held >&3
    soon reads com14 "held|||"
    exits 4 "another mo holds com14" other info -p com14 --wait 0
    # Wine lets two programs open a pty, but not a file. So this port is the file that the other one writes.
    ln -s "$PWD/held" "$WINEPREFIX/dosdevices/com15"
    exits 4 "another program holds COM15" other info -p COM15 --wait 0
    exec 3>&-
    ends_well $!
}

test_a_file_that_is_open_elsewhere() {
    mkfifo input
    # It holds its trace open.
    other live -p emu:LCD2041 --trace held.mgf <input &
    exec 3>input
    soon test -e held.mgf
    exits 1 "close the program that has it open" other convert font builtin -o held.mgf
    exec 3>&-
    ends_well $!
    other convert font builtin -o held.mgf
    other convert font builtin -o NUL
}

test_a_helper_is_not_taken_from_the_working_folder() {
    cp "$example/../sources/brand.svg" .
    cp "$MO_EXE" rsvg-convert.exe
    exits 3 "install" other convert bitmap brand.svg -o out.mgb
}

# The commands of the technician's guide need nothing of Unix.
test_the_field_guide() {
    put_on_path env XDG_STATE_HOME="Z:$PWD/state" wine "$MO_EXE"
    follow_page "$root/docs/guides/field-visit.md" "$packaged_example"/*
}

test_tcp_both_ways() {
    emulate unit GLK19264-7T-1U --listen 0
    same "$(other info --json -p "$(sed -n 2p unit.out)" | jq -r .model)" GLK19264-7T-1U
    wine "$MO_EXE" emulate GLK240128-25 --listen 0 >served &
    soon test -s served
    main_job -p "$(cat served)"
}

test_ctrl_c_puts_the_rate_back() {
    emulate_on com11 GLK19264-7T-1U --pace
    # A shell without job control has its background jobs ignore SIGINT.
    env --default-signal=INT wine "$MO_EXE" upload-font "$sans" --height 32 --id 3 --window 1 --boost -v -p COM11 2>log &
    soon grep -q "rate raised" log
    kill -INT $!
    (soon grep -q "error: interrupted" log) || kill -KILL $!
    cat log
    wait $! || code=$?
    same "$code $(act com11 status | jq .baud)" "130 19200"
}

test_what_windows_lacks_is_said() {
    exits 4 "only on Linux" other info -p i2c:/dev/i2c-1
    exits 7 "no ptys" other emulate LCD2041
}

run_tests
