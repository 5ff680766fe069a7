# `mo send`.
source "$(dirname "$0")/../../../support/shell.sh"

test_send_decodes_replies() {
    export MO_PORT=emu:GLK240128-25
    same "$(mo send read-version)" "read-version: version 134 (8.6)"
    same "$(mo send --raw 254 0x37 --json | jq -c '.replies[0] | [.type, .meaning]')" '[114,"GLK240128-25"]'
    same "$(mo send echo hello 33)" 'echo: "hello!"'
    mo send scroll-area 0 0 9 9 -1 -2
    exits 2 "x must be 0 to 239" mo send pixel 240 0
    exits 7 "v8 from 8.3" mo send circle 1 1 1 -p emu:GLK19264-7T-1U
    exits 2 "--yes" mo send --raw 254 33 89 33
    printf '\x01\x01\x80' >dot.mgb
    mo send upload-bitmap 4 dot.mgb
    same "$(mo send xmodem-download-file 4 bitmap) $(mo send download-file bitmap 4)" "0x01 0x01 0x80 0x01 0x01 0x80"
    has "$(mo send --list -p emu:LCD2041)" "large-digit COLUMN DIGIT"
}

test_a_key_press_is_no_part_of_a_reply() {
    for position in {0..9}; do
        same "$(mo send read-version -p "$v8,fault=key:out:$position")" "read-version: version 134 (8.6)"
    done
}

test_a_short_list_of_key_codes_leaves_the_other_keys_alone() {
    mo send key-codes "123A456B789C" -p $v8 --trace trace
    has "$(cat trace)" "> FE D5 31 32 33 41 34 35 36 42 37 38 39 43$(printf ' FF%.0s' {1..38})  #"
}

test_raw_bytes_as_uproject_writes_them() {
    export MO_PORT=emu:LK204-25
    mo text old
    mo send --raw /254/ /88/ "/65/ /66/" /67//68/
    same "$(rows_of)" "ABCD|||"
    exits 2 "a byte must be" mo send --raw /256/
}

test_raw_bytes_cannot_set_an_unreachable_baud_rate() {
    local port bytes words
    while IFS='|' read -r port bytes words; do
        exits 2 "$words" mo send --raw $bytes -p "emu:$port" --trace trace
        exits 1 "" grep -E '> FE (39|A4)' trace
        echo "raw $bytes" >rate.mos
        exits 2 "$words" mo run rate.mos -p "emu:$port"
        if [[ $port == GLK240128-25 ]]; then exits 2 "$words" mo upload-script rate.mos --id 0 -p "emu:$port"; fi
    done <<END
GLK240128-25|254 57 1|one of 9600
GLK240128-25|254 164 0 0 0 0|300 to 1000000
GLK240128-25|254 164 255 255 255 255|300 to 1000000
GLK19264-7T-1U|254 164 0 0|12 to 2047
GLK240128-25|254 88 254 57|end within 'baud'
GLK240128-25|254 164 0 75|end within 'custom-baud'
END
    # Within a transfer they are data: here, the start of an XModem block.
    mo send --raw 254 220 133 6 48 2 0 1 8 0 0 0 1 1 254 254 164 0 0 0 0 --dry-run -p emu:GLK240128-25
    mo send --raw 254 164 18 122 0 0 -p emu:GLK240128-25
    same "$(mo inject status -p emu:GLK240128-25 | jq .baud)" 31250
}

test_raw_bytes_cannot_give_an_address_that_is_out_of_reach() {
    export MO_PORT=emu:LK204-25
    exits 2 "address must be 2 to 254" mo send --raw 254 51 0
    exits 2 "would set the address" mo send --raw 254 51
    mo send --raw 254 51 82
    same "$(status .i2c_address)" 82
}

saved_regions() { jq '.state.saved.regions | length' unit.json; }

test_send_saves_under_remember() {
    for firmware in 8.6 5.9,fault=regions-need-remember; do
        rm -f unit.json
        export MO_PORT=emu:GLT240128,state=unit.json,firmware=$firmware
        mo send region 1 0 0 9 9 65 97 --save
        exits 0 "lasts only until power-off" mo send regions-clear
        same "$(saved_regions)" 1
        mo send regions-clear --save --trace trace
        has "$(grep -o '> FE [0-9A-F ]*[0-9A-F]' trace | grep -v 'FE 3[67]' | uniq | xargs)" "> FE 93 01 > FE 86 > FE 93 00"
        same "$(saved_regions) $(status .remember)" "0 false"
    done
    exits 0 "firmware 5.9 is reported to ignore it" mo send regions-clear
    mo lock --save
    mo send --raw 254 80 77 254 88 --save
    same "$(mo inject power-cycle | jq -c '[.contrast, .lock]')" "[77,56]"
    exits 0 "--save has no effect on a command that is never saved" mo send clear --save
    exits 7 "it has no Remember" mo send scroll-on --save -p emu:GLK24064-25
}

run_tests
