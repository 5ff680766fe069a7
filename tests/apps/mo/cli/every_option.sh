# Nothing that the user typed is dropped in silence. Each option of each command, as the help lists them, is added
# to a line that works. Either the outcome changes, or mo warns that the option has no effect and nothing else changes.
# A new command needs a line here, and a new option may need values and a situation in which it matters.
source "$(dirname "$0")/../../../support/shell.sh"

unit=unit.json
v8=emu:GLK240128-25,state=$unit v5=emu:GLK19264-7T-1U,state=$unit legacy=emu:GLK24064-25,state=$unit lk=emu:LK204-25,state=$unit

# COMMAND, or "COMMAND --OPTION" where that needs another: the port, and the rest of a line that works.
# A rest with an @, where the option goes, is a whole line.
declare -A lines=(
    [convert]="- SOURCE -o out/file" [upload]="$v8 SOURCE --id 9"
    ["upload-animation --protocol"]="$v8 fan.gif --id 9" [upload-char]="$lk SOURCE" [show]="$v8 SOURCE"
    ["upload-script --codepage"]="$v8 letters.mos --id 9" ["upload-script --map"]="$v8 letters.mos --id 9"
    ["convert script --map"]="- letters.mos -o out/file" ["run --map"]="$v8 letters.mos"
    ["convert script --rom"]="- letters.mos -o out/file --model LK204-25"
    [preview]="- wide.pbm -o out/file" [inspect]="- wide.pbm" [models]="-" [ports]="-" [completion]="- bash"
    ["convert char --model"]="- bar.pbm -o out/file" ["convert script --codepage"]="- letters.mos -o out/file"
    ["convert script --model"]="- panel.mos -o out/file"
    ["preview --rom"]="- code.mos -o out/file --model LK204-25" ["preview --size"]="- frame.9.png"
    ["preview --text"]="- builtin" ["preview --codepage"]="- cyrillic.mgf --text Ж" ["preview --map"]="- cyrillic.mgf --text Ж"
    [decode]="- panel.mgs --model GLK240128-25 -o out/file" [unpack]="- image.bin -o out/files"
    [build]="- small.json -o out/ready" [report]="- old.jsonl -o out/file" ["report --summary"]="- old.jsonl --format csv"
    [text]="$v8 Hello" ["text --rom"]="$lk ä" ["text --escapes"]="$v8 'a\\nb'" ["text --strict"]="$lk 'a line that is too long for it'"
    ["text --codepage"]="$v8 Ж" ["text --map"]="$v8 Ж" ["text --wrap"]="$lk 'a line that is too long for it'"
    [live]="$lk <long.txt" ["live --input"]="$lk <letters.mos" ["live --font"]="$v8 <long.txt" ["live --height"]="$v8 <long.txt"
    ["live --align"]="$lk <letters.mos" [pictures]="$v8 --input pictures <grey.pgm"
    [clear]="$lk" [screenshot]="$v5 out/file" [events]="$lk --poll --timeout 1"
    ["clear --characters"]="$lk mo upload-char battery.txt; mo clear @; mo text ĄĘŁŃŚŹŻĆ --row 0" ["events --poll"]="$lk --timeout 1"
    [send]="$v8 contrast 9" ["send --yes"]="$v8 purge" ["send --rom"]="$lk startup-screen ä" ["send --raw"]="$v8 254 88"
    [run]="$v8 code.mos" ["run --codepage"]="$v8 letters.mos" ["run --yes"]="$v8 purge.mos" ["run --rom"]="$lk letters.mos"
    [dir]="$v5" [download]="$v5 font 1 -o out/file" [rm]="$v5 font 1" [mv]="$v5 font 1 2" [export]="$v5 out/files"
    [backup]="$v5 out/file" [restore]="$v5 image.bin" [purge]="$v5 --yes" ["purge --yes"]="$v5"
    ["restore --yes"]="$v5 image.bin --no-backup" ["restore --protocol"]="$v5 image.bin"
    [info]="$v8" [baud]="$v8 9600" [set]="$v8 contrast 9" [lock]="$v8" [unlock]="$v8" [reset]="$v8" [sensors]="$lk,probe=20"
    ["set --yes"]="$legacy serial-number 7" ["set --rom"]="$lk startup-screen ä"
    [keys]="$lk --reset" ["keys --reset"]="$lk" ["keys --timeout"]="./served timeout 20 mo keys AB @"
    [calibrate]="emu:GLT240128,state=$unit --dry-run" ["calibrate --dry-run"]="emu:GLT240128,state=$unit"
    ["calibrate --timeout"]="./touch" ["recover --yes"]="$lk script -qec 'mo recover @' /dev/null"
    [recover]="$lk" [selftest]="$v5 -o out/file" ["selftest --id"]="$legacy -o out/file"
    [provision]="$v5 small.json" [verify]="$v5 small.json" ["provision --yes"]="$legacy once.json"
    ["provision --station"]="$v5 small.json --json" ["provision --operator"]="$v5 small.json --json"
    ["verify --station"]="$v5 small.json --json" ["verify --operator"]="$v5 small.json --json"
    ["provision --no-backup"]="$v5 small.json --prune" ["verify --dry-run"]="$v5 small.json --show-result"
    [test]="$v8 --only pixels" ["test --keys"]="./served --only keys --timeout 0.1" ["test --timeout"]="./served timeout 20 mo test --only keys @"
    [inject]="$v8 power-cycle" [emulate]="- LK204-25" ["emulate --scale"]="- LK204-25 --screen out/file"
    ["emulate --pace"]="- GLK240128-25 --trace -" ["emulate --rom"]="- LK204-25 --state $unit"
    # The missing manifest ends these before any port of this machine is opened.
    ["provision --all"]="- absent.json -p $v5" ["verify --all"]="- absent.json -p $v5"
)
# Where the line without the option would wait long or vary, the outcome with it must match this.
declare -A expected=(["keys --timeout"]="*exit 8*" ["test --timeout"]="*exit 8*" ["calibrate --timeout"]="*in 0.2 s*"
    ["emulate --pace"]="*buffer was full*" ["emulate --rom"]='*"a02"*' ["provision --all"]="*with --all*" ["verify --all"]="*with --all*")
declare -A sources=([font]=$sans [bitmap]=grey.pgm [mask]=grey.pgm [animation]=grey.pgm [char]="grey.pgm --fit 10x16"
    [9slice]="grey.pgm --insets 1,1,1,1" [9slice-mask]="grey.pgm --insets 1,1,1,1" [script]=code.mos [show]=grey.pgm)

# Two values for each option that takes one. The last is the one whose effect is looked for.
declare -A values=(
    [port]="emu:LCD2041,state=none emu:GLK12232-25,state=none" [baud]="4800 9600" [reply-timeout]="900 1000"
    [model]="LCD2041 GLK12232-25-USB" [firmware]="8.4 no-such" [rom]="a00 a02" [wait]="0.001 0" [trace]="out/a out/b"
    [output]="out/a out/b" [format]="c png" [packing]="columns rows" [id]="3 4" [scale]="2 3" [at]="1,1 8,1"
    [height]="11 12" [size]="11 12" [range]="48-49 65-66" [chars]="a b" [chars-file]="long.txt letters.mos"
    [codepage]="cp1250 cp1251" [fallback]="builtin /usr/share/fonts/truetype/wqy/wqy-microhei.ttc" [face]="2 1" [weight]="300 700"
    [spacing]="1 2" [hinting]="light none" [map]="other.map letter.map" [save-map]="out/a out/b"
    [ink]="auto dark" [threshold]="50 220" [dither]="none atkinson" [fit]="9x9 8x8" [crop]="0,0,9,9 0,0,8,8" [rotate]="180 90"
    [grow]="1 2" [insets]="1,1,2,2 2,2,1,1" [delay]="200 300" [bank]="1 2" [protocol]="xmodem echo" [window]="2 1"
    [text]="a b" [row]="1 2" [font]="builtin 1" [align]="centre right" [input]="text script" [count]="2 1" [timeout]="0.3 0.2"
    [log]="out/a out/b" [station]="a b" [operator]="a b" [serials]="out/a out/b" [serial-start]="1 2"
    [serial-from]="long.txt letters.mos" [only]="glass buzzer" [keys]="A B" [depfile]="out/a out/b" [image]="out/a out/b"
    [state]="out/a out/b" [link]="out/a out/b" [listen]="localhost:0 0" [screen]="out/a out/b" [control]="out/a out/b"
    [probe]="20 21" [latency]="1 300" [fault]="mute type-ff"
    ["preview size"]="20x20 30x30" ["report format"]="junit csv" ["restore protocol"]="echo xmodem" ["provision protocol"]="echo xmodem"
    ["upload-mask protocol"]="echo xmodem" ["upload-9slice-mask protocol"]="echo xmodem" ["convert char model"]="LCD2041 LCD0821"
)
# What else an option needs on the line before it matters.
declare -A beside=([strict]="--chars a一" [fallback]="--chars a一" [window]="--protocol echo")
# These add up when they are repeated.
lists=" port range chars chars-file fallback only probe fault "
# These ask for what happens anyway, unless --boost is given too.
defaults=" no-boost "

set_up() {
    cp "$example"/* .
    # Two shades of ink in a margin, and no symmetry.
    awk 'BEGIN { print "P2 20 24 255"; for (i = 0; i < 480; i++) { x = i % 20; y = int(i / 20)
        print (x < 3 || y < 3 || x > 15 || y > 20) ? 255 : x < 7 ? 0 : y < 9 ? 170 : y < 15 ? 255 : 100 } }' >grey.pgm
    sed '2,$s/^\(0\|100\|170\)$/200/' grey.pgm >pale.pgm
    noise wide.pbm 200 20 1
    printf '# Letters\ntext "äЖ"\n' >letters.mos
    printf '# A code that each ROM shows differently\ntext "\\xE4 is one"\n' >code.mos
    printf 'P1 45 8 %0360d' 0 | tr 0 1 >bar.pbm
    printf '# Erases\npurge\n' >purge.mos
    echo "ä line that is too long for one row of it" >long.txt
    echo '{"format": "mo code map", "version": 1, "codes": {"Ж": 65, "ä": 66}}' | tee other.map >letter.map
    echo '{"model": "GLK19264-7T-1U", "files": [{"type": "bitmap", "id": 2, "source": "grey.pgm"}]}' >small.json
    echo '{"settings": {"serial-number": 7}}' >once.json
    cp "$samples/log-v1.jsonl" old.jsonl
    mo convert script panel.mos -o panel.mgs
    mo convert font "$sans" --codepage cp1251 -o cyrillic.mgf && rm cyrillic.mgf.map
    for port in $v8 $v5 $legacy $lk emu:GLT240128,state=$unit; do
        mo text Hi -p "$port"
        case $port in
        "$v5") mo backup image.bin -p "$port" ;;
        "$v8") mo upload-font "$sans" --id 1 -p "$port" ;;
        "$lk") mo set key-transmit off -p "$port" && mo inject key A -p "$port" && mo inject key B -p "$port" ;;
        esac
        port=${port#emu:}
        mv $unit "${port%%,*}.state"
    done
    emulate served LK204-25
    emulate touch GLT240128
    emulate holder GLK240128-25 --state held.json
} >/dev/null

# Whatever can be seen of a served display.
mo_emulate() {
    mo emulate "$@" >served.txt &
    local server=$! port
    until [[ -s served.txt ]] || ! kill -0 $server 2>/dev/null; do sleep 0.02; done
    port=$(head -n 1 served.txt)
    if [[ $port == /dev/* ]]; then
        # A v8 display pauses for half a second at this, and the text overruns it.
        printf '\xFE\xFB\xF4\x01%0600d' 0 >"$port"
        MO_PORT=$port mo sensors -b 19200 || true
        ls out
        kill $server
    fi
    wait $server && cat served.txt
    grep -s '"rom"' $unit || true
}

# outcome PORT LINE: all that the line prints and leaves behind, but for what differs from run to run.
outcome() {
    local model=${1#emu:} code=0 varies='^mo [0-9]|"time":'
    rm -rf out state $unit served.txt && mkdir out
    [[ $1 != emu:* ]] || cp "${model%%,*}.state" $unit
    [[ $model != G* ]] || varies+='|"rom":'
    [[ $2 != *"mo live"* ]] || varies+='|"now":'
    MO_PORT=${1#-} eval "$2" </dev/null >said 2>&1 || code=$?
    sed -E '/the last wins/d; s/backups\/[^ ]*|[0-9-]{10}T[0-9:]{8}Z|"duration[a-z_]*":[0-9.]*|(pts\/|127.0.0.1:)[0-9]+//g' said
    echo "exit $code"
    find out $unit -type f ! -name '*.lock' -exec grep -avE "$varies" {} + 2>/dev/null | cksum || true
}

# situation COMMAND OPTION: sets $port and $line, which has an @ where the option goes.
situation() {
    local key=$1 kind=${1#convert } rest
    kind=${kind#upload-}
    [[ -v lines[$key] ]] || key=${1%%[ -]*}
    [[ $1 != live || $picture_options != *" --$2 "* ]] || key=pictures
    [[ ! -v lines["$1 --$2"] ]] || key="$1 --$2"
    [[ -v lines[$key] ]] || fail "there is no line for mo $1"
    read -r port rest <<<"${lines[$key]}"
    [[ $rest != *SOURCE* ]] || rest=${rest/SOURCE/${sources[$kind]}}
    [[ $2 != ink ]] || rest=${rest/grey.pgm/pale.pgm}
    [[ $kind != font && $2 != window ]] || rest+=" ${beside[$2]:-}"
    [[ $2 != firmware || $1 == emulate || $rest == *--model* ]] || rest+=" --model GLK19264-7T-1U"
    [[ $2 != reply-timeout || $port == - ]] || port+=,latency=300
    [[ $2 != boost ]] || port+=,fault=max-baud:115200
    line="mo $1 $rest @"
    [[ $1 != emulate ]] || line="mo_emulate $rest @"
    [[ $2 != force ]] || line="mo $1 $rest; $line"
    [[ $rest != *@* ]] || line=$rest
}

# walk COMMAND: prints what is wrong with its options.
walk() {
    local option takes port line first last words key after
    declare -A outcomes=()
    while read -r option takes; do
        [[ $option != @(json|quiet|verbose) ]] || continue
        situation "$1" "$option"
        words=--$option
        if [[ -n $takes ]]; then
            read -r first last <<<"${values["$1 $option"]:-${values[$option]:?there are no values for --$option}}"
            words+=" $last"
        fi
        if [[ -n $takes && $lists != *" $option "* ]]; then
            after=$(outcome - "${line/@/--$option $first $words -n -p ./absent}" >/dev/null && cat said)
            [[ $after == *"--$option is given more than once; the last wins"* || $after == *"--$option has no effect on \`mo"* ]] ||
                echo "mo $1: the first --$option is dropped"
        fi

        if [[ -v expected["$1 --$option"] ]]; then
            # shellcheck disable=SC2053
            [[ $(outcome "$port" "${line/@/$words}") == ${expected["$1 --$option"]} ]] || echo "mo $1: --$option is dropped"
            continue
        fi
        key="$port ${line/@/}"
        [[ -v outcomes[$key] ]] || outcomes[$key]=$(outcome "$port" "${line/@/}")
        after=$(outcome "$port" "${line/@/$words}")
        if [[ $after == *"--$option has no effect"* ]]; then
            [[ $(grep -v -- "--$option has no effect" <<<"$after") == "${outcomes[$key]}" ]] ||
                echo "mo $1: --$option is said to have no effect, and has one"
        elif [[ $option == wait ]]; then
            after=$(outcome - "${line/@/$words -p emu:GLK240128-25,state=held.json}")
            [[ $after == *"exit 4"* && $after != *waiting* ]] || echo "mo $1: --wait is dropped"
        elif [[ $after == "${outcomes[$key]}" && $defaults != *" $option "* ]]; then
            echo "mo $1: --$option is dropped"
        fi
    done < <({ mo $1 --help && mo --help; } | sed -nE 's/^  (-., )?--([a-z-]+)( [^ ]+)?( .*)?$/\2\3/p')
    # Or every option would seem to have an effect.
    for key in "${!outcomes[@]}"; do
        [[ $(outcome "${key%% *}" "${key#* }") == "${outcomes[$key]}" ]] || echo "${key#* }: its outcome differs from run to run"
    done
}

test_each_option_has_an_effect_or_is_warned_of() {
    set_up
    picture_options=" $(mo convert bitmap --help | grep -oE -- '^  --[a-z]+' | xargs) "
    while read -r command; do walk "$command"; done < <(each_command) >findings
    [[ ! -s findings ]] || fail "$(cat findings)"
}

run_tests
