# shellcheck shell=bash
# What the tests of the built program share. A test script defines functions named test_*, and ends with run_tests.
# Each runs in a subshell and a folder of its own, with its own state folder.
set -uo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export PATH=$MO_BUILD:$PATH LC_ALL=C.UTF-8
unset MO_PORT MO_BAUD MO_MODEL MO_WAIT MO_REPLY_TIMEOUT MO_ROM
sans=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
v8=emu:GLK240128-25
example=$root/share/examples/panel
samples=$root/tests/samples
daemons=$root/build/tools/daemons

daemon_libraries() { printf '%s:' "$daemons"/{,usr/}lib/*-linux-* | sed 's/:$//'; }

fail() {
    echo "FAILED: $*" >&2
    exit 1
}
skip() {
    echo "skipped: $*"
    exit 77
}
same() { [[ $1 == "$2" ]] || fail "line ${BASH_LINENO[0]}: got '$1', not '$2'"; }
has() { [[ $1 == *"$2"* ]] || fail "line ${BASH_LINENO[0]}: '$2' is not in '$1'"; }

# exits CODE WORDS COMMAND...: the command ends with that code, and says those words.
exits() {
    local code=0 said
    said=$("${@:3}" 2>&1 </dev/null) || code=$?
    [[ $code == "$1" && $said == *"$2"* ]] || fail "line ${BASH_LINENO[0]}: wanted $1 and '$2' from ${*:3}; got $code and '$said'"
}

# soon COMMAND...: it succeeds within a minute.
soon() {
    local deadline=$((SECONDS + ${MO_TEST_TIMEOUT:-60}))
    until "$@" >/dev/null 2>&1; do
        ((SECONDS < deadline)) || fail "line ${BASH_LINENO[0]}: never: $*"
        sleep 0.05
    done
}

# emulate NAME MODEL [OPTION...]: serves a display at ./NAME. Its output is in NAME.out, and its process id in $emulator.
emulate() {
    rm -f "$1.out"
    mo emulate "${@:2}" --link "$PWD/$1" --control "$1.control" >"$1.out" &
    emulator=$!
    soon test -s "$1.out"
}

has_lines() { (($(wc -l <"$1") >= $2)); }

# act NAME ACTION: does something to that display, and prints its status.
act() {
    local lines
    lines=$(wc -l <"$1.out")
    echo "$2" >"$1.control"
    soon has_lines "$1.out" $((lines + 1))
    tail -n 1 "$1.out"
}

# status KEYS [MO_OPTION...]: those parts of an emu: display's status, as jq names them.
status() { mo inject status "${@:2}" | jq -r "[$1] | join(\" \")"; }
wear() { status '.setting_writes, .file_writes' "$@"; }

# stranger NAME ROLE...: starts tests/interop/stranger.cpp. Its port is in NAME.port, and what it is sent in NAME.heard.
stranger() {
    rm -f "$1.port"
    "$MO_BUILD/tests/mo_stranger" "${@:2}" >"$1.port" 2>"$1.heard" &
    soon test -s "$1.port"
}

# each_command: the words that name one, a line each.
each_command() {
    for word in $(mo complete -- ""); do
        if [[ $word == convert ]]; then mo complete -- convert "" | sed 's/^/convert /'; else echo "$word"; fi
    done
}

# quiet COMMAND...: it succeeds, and prints nothing on stderr.
quiet() {
    local said
    said=$("$@" 2>&1 >/dev/null </dev/null) && [[ -z $said ]] || fail "line ${BASH_LINENO[0]}: $* said '$said'"
}

# The tests may run as root, which may open anything.
without_privilege() {
    if ((EUID == 0)); then setpriv --bounding-set=-dac_override,-dac_read_search "$@"; else "$@"; fi
}

# The screen as lines of . and #, and the top left corner of such lines.
screen() { mo screenshot --json "$@" | jq -r '.rows[]'; }
corner() { head -n "$2" | cut -c "1-$1"; }

# A character display's rows without the spaces that end them, with | between them: from its JSON, of an emu: display,
# or of one that `emulate` serves.
joined_rows() { jq -r '[.text[] | sub(" +$"; "")] | join("|")'; }
rows_of() { mo screenshot --json "$@" | joined_rows; }
reads() { [[ $(act "$1" status | joined_rows) == "$2" ]]; }

# noise FILE WIDTH HEIGHT SEED: a picture that no two seeds share.
noise() { awk -v w="$2" -v h="$3" -v seed="$4" 'BEGIN { srand(seed); print "P1", w, h; for (i = 0; i < w * h; i++) print int(rand() * 2) }' >"$1"; }

# manifest FILE MODEL SETTINGS ID:WIDTH:HEIGHT:SEED...
manifest() {
    local spec files=""
    for spec in "${@:4}"; do
        IFS=: read -r id width height seed <<<"$spec"
        noise "$spec.pbm" "$width" "$height" "$seed"
        files+="{\"type\": \"bitmap\", \"id\": $id, \"source\": \"$spec.pbm\"},"
    done
    echo "{\"version\": 1, \"model\": \"$2\", \"files\": [$files], \"settings\": {$3}}" >"$1"
}

# main_job [MO_OPTION...]: a font and a picture go to a display, which then shows just what a preview shows.
main_job() {
    mo upload-font "$sans" --height 16 --id 3 "$@"
    mo upload-bitmap "$example/logo.png" --fit 96x40 --id 2 "$@"
    mo text Hello --font 3 "$@"
    same "$(mo dir --json "$@" | jq -c '[.files[] | [.type, .id]]')" '[["font",1],["font",3],["bitmap",2]]'
    mo screenshot out.png "$@"
    local expected
    mo convert font "$sans" --height 16 -o expected.mgf
    expected=$(mo preview expected.mgf --text Hello --json | jq -r '.rows[]')
    has "$expected" '#'
    same "$(screen "$@" | corner $(($(wc -L <<<"$expected"))) 16)" "$expected"
}

# follow TEXT: runs the first `mo ...` that a message offers.
follow() { eval "$(grep -o '`mo [^`]*`' <<<"$1" | head -n 1 | tr -d '`')"; }

# codes_of KEY...: the codes that these keys of the display at ./unit give.
codes_of() {
    mo set key-transmit off -p unit >/dev/null
    for key in "$@"; do
        mo send clear-keys -p unit
        act unit "key $key" >/dev/null
        mo send poll-key -p unit --json | jq '.replies[0].key % 128'
    done | xargs
}

# of_bitmaps FILE ID:SOURCE...
of_bitmaps() {
    printf '%s\n' "${@:2}" | jq -Rs '{model: "GLK240128-25", files: split("\n")[:-1] |
        map({type: "bitmap", id: (split(":")[0] | tonumber), source: sub("^[0-9]*:"; "")})}' >"$1"
}

# resaved FILE: copies of it as editors save it, named resaved-*.
resaved() {
    { printf '\xEF\xBB\xBF' && sed 's/$/\r/' "$1"; } >resaved-windows
    sed 's/$/\r/' "$1" | iconv -t UTF-16 >resaved-utf16
    tr '\n' '\r' <"$1" >resaved-mac
}

# A real terminal, and whether it shows something like this pattern.
in_terminal() { tmux -S "$PWD/tmux" -f /dev/null -u "$@"; }
shows() { in_terminal capture-pane -p | grep -q -- "$1"; }

# A port that nothing listens on just now.
free_port() {
    emulate finder LCD2041 --listen 0
    kill "$emulator"
    wait "$emulator"
    sed -n '2s/.*://p' finder.out
}

run_tests() {
    local name folder code failed=0 passed=0
    for name in $(compgen -A function "test_${ONLY:-}"); do
        folder=$(mktemp -d)
        (
            set -e
            cd "$folder"
            export XDG_STATE_HOME=$folder/state MO_LOCK_DIR=$folder
            trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
            trap 'echo "FAILED: line $LINENO: $BASH_COMMAND" >&2' ERR
            set -E
            "$name"
        ) >"$folder.log" 2>&1
        code=$?
        case $code in
        0) echo "ok $name" && passed=$((passed + 1)) ;;
        77) echo "$name $(tail -n 1 "$folder.log")" ;;
        *) echo "NOT OK $name" && tail -n 30 "$folder.log" && failed=1 ;;
        esac
        rm -rf "$folder" "$folder.log"
    done
    ((failed || passed)) || exit 77
    exit "$failed"
}
