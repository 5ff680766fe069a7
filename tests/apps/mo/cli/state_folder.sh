# shellcheck shell=bash
# The caches of the state folder.
# shellcheck source=tests/support/shell.sh
source "$(dirname "$0")/../../../support/shell.sh"

fonts_read() {
    mo "$@" --trace trace.txt >/dev/null
    grep -c download trace.txt || true
}

test_a_font_is_read_again_only_after_files_have_changed_through_some_port() {
    export MO_PORT=emu:GLK240128-25
    mo upload-font "$sans" --chars "aЖ" --id 3
    same "$(fonts_read text Ж --font 3)" 0
    mo upload-font builtin --id 2 -p emu:GLK19264-7T-1U
    (($(fonts_read text Ж --font 3) > 0))
    same "$(fonts_read text Ж --font 3)" 0
}

test_a_damaged_cache_is_no_error() {
    export MO_PORT=emu:GLK240128-25,state=display.json
    local damage file
    for damage in 'head -c 14' 'tr 0-9 x' 'gzip -c'; do
        mo upload-font "$sans" --chars "aЖ" --id 3 --force
        for file in state/mo/{ports,units,fonts,glyphs,maps}/*; do
            $damage <"$file" >damaged
            mv damaged "$file"
        done
        exits 0 "a damaged code map is ignored" mo text a --font 3
        same "$(mo text Ж --font 3 --json 2>/dev/null | jq -r .error.reason)" missing-character
        mo export "files by $damage"
    done
}

test_text_that_is_refused_takes_no_custom_character() {
    export MO_PORT=emu:LK204-25
    mo text a
    exits 2 "no code for" mo text "é温"
    mo text é --dry-run
    mo send cursor 1 1
    exits 1 "" grep -rs "slot . letter" state/mo
    mo text é
    grep -r "slot . letter 233" state/mo
}

run_tests
