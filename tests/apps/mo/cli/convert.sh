# `mo convert`, `mo preview` and `mo inspect`. Their pixels are tested in tests/converters.
source "$(dirname "$0")/../../../support/shell.sh"

test_a_missing_font_gets_the_path_of_an_installed_one() {
    exits 3 "did you mean '$sans'?" mo upload-font DejaVuSans.ttf --id 2 -p emu:GLK240128-25
    exits 3 "did you mean '${sans%.ttf}-Bold.ttf'?" mo convert font "dejavu sans bold" -o out.mgf
    exits 3 "check the path" mo convert bitmap DejaVuSans.png -o out.mgb
    exits 3 "check the path" mo convert font Own.otf -o out.mgf
    mkdir .fonts && cp "$sans" .fonts/own.ttf
    HOME=$PWD exits 3 "did you mean '$PWD/.fonts/own.ttf'?" mo convert font "$sans" --fallback elsewhere/Own.otf -o out.mgf
    test ! -e out.mgf
}

test_an_installed_font_is_found_by_its_name() {
    mo convert font "${sans%.ttf}-Bold.ttf" --height 12 -o by-file.mgf
    same "$(mo convert font "installed:dejavu sans bold" --height 12 -o by-name.mgf --json | jq -c '[(.em | type), (.alike | type)]')" '["number","array"]'
    cmp by-file.mgf by-name.mgf
    has "$(mo upload-font "installed:DejaVu Sans" --size 11 --id 2 -p emu:GLK240128-25)" "em 11"
    exits 3 "did you mean 'DejaVu Sans Mono'?" mo preview "installed:DejaVu Sans Mona"
    mkdir project
    echo '{"model": "GLK240128-25", "files": [{"type": "font", "id": 1, "source": "installed:DejaVu Sans",
        "chars": "a温", "strict": true, "fallback": "installed:WenQuanYi Micro Hei Mono"}]}' >project/display.json
    mo build project/display.json -o ready --depfile deps
    has "$(cat deps)" "$sans"
    has "$(cat deps)" wqy-microhei.ttc
}

test_a_gzipped_console_font() {
    { printf '\x36\x04\0\1' && head -c 256 /dev/zero | tr '\0' '\201'; } | gzip >font.psf.gz
    same "$(mo preview font.psf.gz --text A --json | jq -r '.rows[]')" "#......#"
    head -c 20 font.psf.gz >cut.psf.gz
    exits 3 "cut short" mo convert font cut.psf.gz -o out.mgf
}

rows() { mo convert bitmap "$@" -o rows.mgb >/dev/null && mo preview rows.mgb --json | jq -r '.rows | join(" ")'; }

test_an_svg_is_drawn_at_its_fitted_size() {
    mkdir scratch
    export TMPDIR=$PWD/scratch
    # At its own 2x1, neither box would cover half a pixel.
    echo '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><path fill="gold" d="M.25 .25h.5v.5h-.5zM1.5 .25h.25v.5H1.5z"/></svg>' >'-$(a) b.svg'
    same "$(rows './-$(a) b.svg' --fit 8x8)" "........ .##...#. .##...#. ........"
    same "$(gzip <'./-$(a) b.svg' | rows - --crop 0,0,1,1 --fit 4x4)" ".... .##. .##. ...."
    same "$(rows './-$(a) b.svg' --trim --fit 6x6)" "##...# ##...#"
    exits 3 "librsvg2-bin" env PATH="$MO_BUILD" mo convert bitmap './-$(a) b.svg' -o out.mgb
    echo '<svg xmlns=' >bad.svg
    exits 3 "rsvg-convert cannot draw it" mo convert bitmap bad.svg -o out.mgb
    same "$(ls -A scratch)" ""
}

test_webp() {
    printf 'P6\n3 1\n255\n\377\377\377\377\231\0\377\377\377' >1.ppm
    printf 'P6\n3 1\n255\n\0\0\0\377\377\377\377\377\377' >2.ppm
    cwebp -quiet -lossless 1.ppm -o still.webp
    same "$(rows still.webp)" ".#."
    img2webp -d 300 1.ppm -d 500 2.ppm -o moving.webp
    has "$(mo inspect moving.webp)" "2 frames, 0.8 s"
    head -c -4 still.webp >cut.webp
    exits 3 "cut short" mo convert bitmap cut.webp -o out.mgb
}

test_a_qr_code_still_scans() {
    local text=https://example.org/pump/3 source
    qrencode -s 10 -o code.png $text
    qrencode -t svg --foreground=ff9900 -o code.svg $text
    pngtopnm code.png | pamscale -width 300 | pnmtojpeg >code.jpg
    for source in code.*; do
        mo convert bitmap "$source" --fit 48x48 -o out.mgb
        mo preview out.mgb --scale 4 -o out.png
        same "$(zbarimg -q --raw --nodbus out.png)" $text
    done
}

test_the_packing_follows_the_model() {
    printf 'P1 5 4 01010 00000 10001 01110' >smiley.pbm
    bytes() { mo convert bitmap - -o - "$@" <smiley.pbm | od -An -tx1 | xargs; }
    same "$(bytes)" "ff ff 05 04 94 98 04"
    same "$(bytes --model glk240128-25-wb)" "05 04 50 22 e0"
    same "$(bytes --model GLK24064-25 --firmware 8.6)" "05 04 50 22 e0"
    same "$(bytes --model GLK240128-25 --packing columns)" "ff ff 05 04 94 98 04"
}

test_a_c_array_compiles_to_the_same_bytes() {
    mo convert font "$sans" -o font.mgf
    mo convert font "$sans" --format c -o 8-bit.c
    printf '#include <stdio.h>\n#include "8-bit.c"\nint main(void) { fwrite(mo_8_bit, 1, sizeof mo_8_bit, stdout); }\n' >main.c
    cc -Wall -Wextra -Werror -pedantic main.c -o print
    ./print | cmp - font.mgf
}

test_a_failure_leaves_the_old_output() {
    echo old >out.mgf
    exits 3 "would fit" mo convert font "$sans" --height 200 -o out.mgf
    exits 3 "U+6E29" mo convert font "$sans" --chars a温 --strict -o out.mgf
    same "$(cat out.mgf) $(ls -A | xargs)" "old out.mgf"
    truncate -s 300M huge.png
    exits 3 "limit of 256 MiB" mo convert bitmap huge.png -o out.mgb
    mo convert font builtin -o - | head -c 400 >cut.mgf || true
    for command in inspect preview; do exits 3 "at offset" mo "$command" cut.mgf; done
    exits 1 "cannot write" mo convert font builtin -o nowhere/out.mgf
}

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

test_a_script_may_say_its_version() {
    printf 'version 1\nclear\n' >old.mos
    same "$(mo convert script old.mos -o - | od -An -tx1 | xargs)" "fe 58"
    printf 'version 2\nclear\n' >new.mos
    exits 3 "use a newer mo" mo convert script new.mos -o -
}

# The HD44780's data sheet has ä at E1 in A00, and at E4 in A02.
test_a_script_is_compiled_for_the_named_rom() {
    echo 'text "ä"' >s.mos
    same "$(mo convert script s.mos --model LK204-25 --rom a00 -o - | od -An -tx1)" " e1"
    same "$(MO_ROM=a02 mo convert script s.mos --model LK204-25 -o - | od -An -tx1)" " e4"
}

test_a_beep_never_outlasts_its_delay() {
    printf 'buzz 440 3000\nclear\nwait 4500\n' | mo convert script - -o long.mgs
    same "$(mo decode long.mgs --model GLK240128-25 | tail -n +2 | xargs)" "buzz 440 1999 clear delay 2000 buzz 440 1000 delay 2000 delay 500"
    printf 'buzz 440 300\nwait 200\n' >short.mos
    exits 3 "line 2: the beep of 300 ms before it outlasts" mo convert script short.mos -o short.mgs
    mo run short.mos -p emu:GLK240128-25
    # One that was compiled before this was checked still decodes to the same bytes.
    printf '\xFE\xBB\xB8\x01\x2C\x01\xFE\xFB\xC8\x00' >old.mgs
    mo decode old.mgs --model GLK240128-25 | mo convert script - -o again.mgs
    cmp old.mgs again.mgs
}

run_tests
