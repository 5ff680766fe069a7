# Each figure beside its baseline or its computed limit, all from this one run. Times are of the whole process.
source "$(dirname "$0")/../support/shell.sh"
source "$root/tests/bench/legibility.sh"
source "$root/tests/bench/live.sh"
set -e
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null; wait; rm -rf "$work"' EXIT
cd "$work"
export XDG_STATE_HOME=$work/state MO_LOCK_DIR=$work

calc() { awk "BEGIN { printf \"%.${2:-2}f\", $1 }"; }

# seconds RUNS COMMAND...: the median.
seconds() {
    local start
    for ((run = 0; run < $1; run++)); do
        start=$EPOCHREALTIME
        "${@:2}" >/dev/null 2>&1 || fail "${*:2}"
        echo "$start $EPOCHREALTIME"
    done | awk '{ printf "%.6f\n", $2 - $1 }' | sort -n | sed -n "$((($1 + 1) / 2))p"
}

megabytes() { /usr/bin/time -o memory -f %M "$@" >/dev/null 2>&1 && calc "$(cat memory) * 1024 / 1e6" 1; }

# row WORK MEASURED BASELINE RATIO GOAL CONDITION
row() { echo "| $1 | $2 | $3 | $4 | $5 | $(awk "BEGIN { print ($6) ? \"met\" : \"MISSED\" }") |"; }

# animation FILE FRAMES: random pixels, 2 KB a frame. They hold FE as often as dithered pictures do.
animation() {
    mkdir "$1.frames"
    for ((frame = 1; frame <= $2; frame++)); do noise "$1.frames/$frame.pbm" 128 128 "$frame"; done
    mo -q convert animation "$1.frames" -o "$1"
}

# upload_rate LATENCY FILE OPTION...: bytes a second, to a new unit at 19200 baud. The median of three.
# It takes --boost, or with $proven set, an adapter that has carried 115200 baud before.
upload_rate() {
    local rates=() boost=--boost
    for _ in 1 2 3; do
        emulate unit GLK240128-25 --pace --latency "$1"
        [[ -z ${proven:-} ]] || { mo -q baud 115200 -p ./unit && mo -q baud 19200 -p ./unit && boost=; }
        rates+=("$(calc "$(stat -c %s "$2") / $(seconds 1 mo upload-animation "$2" --id 2 --no-verify -p ./unit $boost "${@:3}")" 0)")
        kill "$emulator" && wait "$emulator"
    done
    printf '%s\n' "${rates[@]}" | sort -n | sed -n 2p
}

transfers() {
    animation 2k.mga 1 && animation 12k.mga 6 && animation 60k.mga 30
    local fast slow limit
    fast=$(upload_rate 1 12k.mga --protocol echo) slow=$(upload_rate 1 12k.mga --protocol echo --window 1)
    row "Echo-confirm, 12 KB, 1 ms" "$fast B/s" "line: 5760 B/s" "$(calc "100 * $fast / 5760" 0)%" "85%" "$fast >= 0.85 * 5760"
    row "Echo-confirm, 12 KB, 1 ms" "$fast B/s" "lock-step: $slow B/s" "$(calc "$fast / $slow" 1)x" "6x" "$fast >= 6 * $slow"
    slow=$(proven=1 upload_rate 1 12k.mga --protocol echo)
    row "The same, through a proven adapter" "$slow B/s" "--boost: $fast B/s" "$(calc "$slow / $fast")x" "0.97x" "$slow >= 0.97 * $fast"
    fast=$(upload_rate 16 2k.mga --protocol echo) slow=$(upload_rate 16 2k.mga --protocol echo --window 1)
    row "Echo-confirm, 2 KB, 16 ms" "$fast B/s" "lock-step: $slow B/s" "$(calc "$fast / $slow" 1)x" "20x" "$fast >= 20 * $slow"
    for latency in 1 16; do
        # A block of 133 bytes and its ACK cross the line, and then the ACK waits in the adapter.
        limit=$(calc "128 / (134 / 11520 + $latency / 1000)" 0) fast=$(upload_rate "$latency" 60k.mga)
        row "XModem, 60 KB, $latency ms" "$fast B/s" "stop-and-wait: $limit B/s" "$(calc "100 * $fast / $limit" 0)%" "90%" "$fast >= 0.9 * $limit"
    done
}

in_ms() { calc "$1 * 1000" "${2:-1}"; }

# run_otf2bdf FONT SIZE. It ends with 8 when all is well.
run_otf2bdf() { otf2bdf -p "$2" -r 72 -l 32_126 -o font.bdf "$1" || test -s font.bdf; }

fonts() {
    local face height ours theirs memory command
    # The first is right by its own hints. The others are rendered twice and retouched.
    while read -r face height; do
        command=(mo convert font "$(font_file "truetype/$face")" --height "$height" -o font.mgf)
        ours=$(seconds 101 "${command[@]}") theirs=$(seconds 101 run_otf2bdf "${command[3]}" "$height")
        row "$(basename "$face" .ttf) at $height" "$(in_ms "$ours") ms" "otf2bdf: $(in_ms "$theirs") ms" "$(calc "$ours / $theirs")x" "3x or less" "$ours <= 3 * $theirs"
    done <<<$'dejavu/DejaVuSans.ttf 16\nnoto/NotoSans-Regular.ttf 16\nnoto/NotoSans-Regular.ttf 8'
    memory=$(megabytes "${command[@]}")
    row "The last of those" "$memory MB" "" "" "under 20 MB" "$memory < 20"
}

# photo FILE WIDTH HEIGHT: clouds with grain, which compress about as a photograph does.
photo() {
    ppmforge -quiet -clouds -seed 1 -width 1000 -height 750 | pamscale -width "$2" -height "$3" >clouds.ppm
    pgmnoise -randomseed 1 "$2" "$3" | pamfunc -divisor 32 | pamarith -add clouds.ppm - | pnmtopng -quiet >"$1"
}

netpbm() { pngtopnm "$1" | ppmtopgm | pamscale -xyfit 240 128 | pamditherbw -floyd | pamtopnm; }

pictures() {
    photo large.png 4000 3000 && photo small.png 1265 949
    local options=(--fit 240x128 --dither floyd-steinberg -o photo.mgb) ours plain theirs memory small small_memory idle
    ours=$(seconds 5 mo convert bitmap large.png "${options[@]}") theirs=$(seconds 5 netpbm large.png) small=$(seconds 5 mo convert bitmap small.png "${options[@]}")
    memory=$(megabytes mo convert bitmap large.png "${options[@]}") small_memory=$(megabytes mo convert bitmap small.png "${options[@]}") idle=$(megabytes mo --version)
    row "12-megapixel PNG" "$(in_ms "$ours" 0) ms" "netpbm: $(in_ms "$theirs" 0) ms" "$(calc "$ours / $theirs")x" "under 1x" "$ours < $theirs"
    plain=$(seconds 5 mo convert bitmap large.png --fit 240x128 -o photo.mgb)
    row "The same, with no dither" "$(in_ms "$plain" 0) ms" "netpbm: $(in_ms "$theirs" 0) ms" "$(calc "$plain / $theirs")x" "under 1x" "$plain < $theirs"
    row "12-megapixel PNG" "$memory MB" "" "" "under 100 MB" "$memory < 100"
    row "A tenth of the pixels" "$(in_ms "$small" 0) ms" "$(in_ms "$ours" 0) ms" "$(calc "$small / $ours")x" "0.15x or less" "$small <= 0.15 * $ours"
    row "A tenth of the pixels" "$small_memory MB" "$memory MB, both less $idle idle" "$(calc "($small_memory - $idle) / ($memory - $idle)")x" "0.15x or less" "$small_memory - $idle <= 0.15 * ($memory - $idle)"
}

start_up() {
    local info version
    info=$(seconds 101 mo info -p emu:GLK240128-25) version=$(seconds 101 mo --version)
    row "\`mo info\` on \`emu:\`" "$(in_ms "$info") ms" "\`--version\`: $(in_ms "$version") ms" "$(calc "$info / $version")x" "under 3x" "$info < 3 * $version"
}

many_units() {
    local ports=() one all
    mo -q build "$example/display.json" -o ready
    for unit in {0..32}; do
        emulate "unit$unit" GLK240128-25 --pace --latency 1
        ports+=(-p "./unit$unit")
    done
    one=$(seconds 1 mo provision ready --boost "${ports[@]:0:2}")
    all=$(seconds 1 /usr/bin/time -o memory -f %M mo provision ready --boost "${ports[@]:2}")
    row "Provisioning 32 units" "$(calc "$all") s" "one: $(calc "$one") s" "$(calc "$all / $one")x" "1.25x or less" "$all <= 1.25 * $one"
    row "Provisioning 32 units" "$(calc "$(cat memory) * 1024 / 1e6" 1) MB" "" "" "under 100 MB" "$(cat memory) * 1024 < 1e8"
}

# line_time COMMAND...: on an emu: unit time is virtual, so the trace's last moment is the time on the line.
line_time() { "$@" --trace trace >/dev/null 2>&1 && tail -n 1 trace | awk '{ print $1 }' || fail "$*"; }

many_files() {
    local count job times=() port files
    echo '{"files": []}' >0.json
    for count in 95 950; do
        files=""
        for ((id = 0; id < count; id++)); do
            noise "$id.pbm" 16 16 "$id"
            files+="{\"type\": \"bitmap\", \"id\": $id, \"source\": \"$id.pbm\"},"
        done
        echo "{\"files\": [$files]}" >$count.json
        port=emu:GLK240128-25,state=$count.state,latency=1
        for job in "provision $count.json" "verify $count.json" "provision 0.json --prune"; do
            times+=("$(line_time mo $job -p "$port")")
        done
    done
    local jobs=(Provisioning Verifying Pruning) few many
    for job in 0 1 2; do
        few=${times[job]} many=${times[job + 3]}
        row "${jobs[job]} 950 files" "$(calc "$many" 1) s" "95 files: $(calc "$few" 1) s" "$(calc "$many / $few" 1)x" "12x or less" "$many <= 12 * $few"
    done
}

other_languages() {
    local port=emu:GLK240128-25,state=text.state,latency=1 ascii cyrillic
    mo -q upload-font "$sans" --codepage cp1251 --id 4 -p $port
    ascii=$(line_time mo text Privet --font 4 -p $port) cyrillic=$(line_time mo text Привет --font 4 -p $port)
    row "Text outside ASCII" "$(in_ms "$cyrillic") ms" "ASCII: $(in_ms "$ascii") ms" "$(calc "$cyrillic / $ascii")x" "1.1x or less" "$cyrillic <= 1.1 * $ascii"
}

# a_years_log FILE LINES: a real line and a real failure, with a serial and a time of their own each.
a_years_log() {
    local port=emu:GLK240128-25,state=none
    mo -q provision "$example/display.json" --log "$1.seed" -p $port --test --only pixels
    mo -q provision "$example/display.json" --log "$1.seed" -p $port,fault=stuck-column:3 --test --only pixels 2>/dev/null || true
    awk -v lines="$2" '{ gsub(/"time":"[^"]*"/, "\"time\":\"@\""); gsub(/"serial":[0-9]*/, "\"serial\":@"); gsub(/PUMP[0-9]*/, "PUMP@"); seed[NR] = $0 }
        END { split(seed[1], pass, "@"); split(seed[2], fail, "@")
              for (n = 1; n <= lines; n++) {
                  s = n * 2; time = sprintf("2030-01-%02dT%02d:%02d:%02dZ", 1 + int(s / 86400), s / 3600 % 24, s / 60 % 60, s % 60)
                  serial = n - (n % 20 == 1 && n > 1); data = sprintf("%06d", serial)
                  if (n % 20) print pass[1] time pass[2] serial pass[3] data pass[4]; else print fail[1] time fail[2] serial fail[3] data fail[4]
              } }' "$1.seed" >"$1"
}

reports() {
    a_years_log million.jsonl 1000000
    local format time memory theirs
    theirs=$(seconds 1 jq .result million.jsonl)
    for format in text csv junit; do
        time=$(seconds 1 /usr/bin/time -o peak -f %M mo report million.jsonl --format $format -o report.out) memory=$(calc "$(cat peak) * 1024 / 1e6" 0)
        row "Report on a million lines, $format" "$(calc "$time" 1) s, $memory MB" "jq: $(calc "$theirs" 1) s" "$(calc "$time / $theirs")x" "under 10 s and 200 MB" "$time < 10 && $memory < 200"
    done
    rm million.jsonl report.out
}

echo "| Work | Measured | Baseline or limit | Ratio | Goal | |"
echo "|---|---|---|---|---|---|"
for part in ${MO_BENCH:-transfers fonts legibility pictures start_up many_units many_files other_languages reports live_screens}; do "$part"; done
