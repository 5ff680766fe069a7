# The part of the benchmark that counts what `mo live` sends, from its trace.

# updates TRACE: the bytes of each update but the first, with the questions within it and after it.
# Updates are told apart by the pauses between them, so the trace must be of a pty.
# A question before the first drawing is one that watches for a restart, which has a row of its own.
updates() {
    awk '$2 == ">" { if ($1 - last > 0.04) count++; last = $1; line = $0; sub(/#.*/, "", line); drawn[count] += $0 !~ /# read-/
                     if (drawn[count]) bytes[count] += split(line, words) - 2 }
         END { for (i = 0; i <= count; i++) if (drawn[i] && seen++) print bytes[i] }' "$1"
}
sent_in() { awk '$2 == ">" { sub(/#.*/, ""); count += NF - 2 } END { print count }' "$1"; }

# traced MODEL OPTION...: runs `mo live` on a new unit, and leaves the trace.
traced() {
    emulate unit "$1"
    mo -q live -p ./unit --trace trace "${@:2}"
    kill "$emulator" && wait "$emulator"
}

# each_frame: a drifting photograph, noise, and all ink and all paper.
each_frame() {
    ppmforge -quiet -clouds -seed 2 -width 400 -height 128 | ppmtopgm >wide.pgm
    for frame in {1..20}; do
        case $((frame % 5)) in
        0) pgmnoise -randomseed "$frame" 240 128 ;;
        1) pbmmake "$( ((frame % 2)) && echo -black || echo -gray)" 240 128 ;;
        *) pamcut -left $((7 * frame)) -width 240 wide.pgm ;;
        esac
        sleep 0.4
    done
}

live_screens() {
    local plain tick cell frame few many idle
    noise plain.pbm 240 128 1
    mo -q show plain.pbm -p emu:GLK240128-25,state=none --trace trace
    plain=$(sent_in trace)

    # At its real pace, so that the questions between the ticks are counted too.
    for second in {0..120}; do date -ud "@$((45230 + second))" +%T && printf '\f' && sleep 1; done | traced GLK240128-25 --font "$sans" --height 22
    tick=$(calc "$(sent_in trace) / 121" 0)
    row "A tick of a 22-pixel clock" "$tick bytes" "\`mo show\`: $plain bytes" "$(calc "$tick / $plain" 3)x" "60 bytes" "$tick <= 60"

    for place in {0..80}; do printf '%-80s' "$(printf "%${place}s" | tr ' ' x)" | fold -w 20 && printf '\f' && sleep 0.1; done | traced LCD2041
    cell=$(updates trace | sort -n | tail -n 1)
    row "A changed cell, at most" "$cell bytes" "" "" "8 bytes" "$cell <= 8"
    sleep 10 | traced LCD2041
    idle=$(calc "$(sed -n '/# clear/,$p' trace | sent_in -) / 10" 0)
    row "Watching a still LCD2041" "$idle B/s" "line: 1920 B/s" "$(calc "100 * $idle / 1920" 1)%" "under 2%" "$idle < 0.02 * 1920"

    # The pty's trace starts with other questions than the emu: one, so both are counted from the first pixel.
    mo -q show plain.pbm -p emu:GLK240128-25,state=none --trace trace
    plain=$(sed -n '/direct-bitmap/,$p' trace | sent_in -)
    each_frame | traced GLK240128-25 --input pictures --dither floyd-steinberg
    frame=$(grep -v scratchpad trace | updates - | sort -n | tail -n 1)
    row "The dearest of 20 pictures" "$frame bytes" "\`mo show\`: $plain bytes" "$(calc "$frame / $plain" 3)x" "1.02x or less" "$frame <= 1.02 * $plain"

    few=$(seq -f 'line %.0f of a log, at 21.5°C' 1000 | megabytes mo live -p emu:GLK240128-25,state=none)
    many=$(seq -f 'line %.0f of a log, at 21.5°C' 1000000 | megabytes mo live -p emu:GLK240128-25,state=none)
    row "A million lines" "$many MB" "a thousand: $few MB" "$(calc "$many / $few")x" "1.1x or less" "$many <= 1.1 * $few"
}
