# Makes seeds with mo itself, then runs each fuzzer for $1 seconds. Findings are left in build/fuzz/work.
source "$(dirname "$0")/../support/shell.sh"
set -e
targets=(device-files images pictures apng artwork pixel-fonts mogd scripts streams code-maps manifests records emulator state replies rfc2217)
mkdir -p "$MO_BUILD/fuzz/work"
cd "$MO_BUILD/fuzz/work"
mkdir -p "${targets[@]}" scratch
export XDG_STATE_HOME=$PWD/scratch

# with_unit INDEX FILE: the file after a byte that picks one of `typical_units`.
with_unit() { printf "\\x$1" && cat "$2"; }

make_seeds() {
    mo build "$example/display.json" -o scratch/ready
    cp scratch/ready/*.mg[fb9a] "$samples/characters-v1.mgc" device-files
    mo convert font builtin --range 48-50 -o device-files/columns
    mo backup - -p emu:GLK19264-7T-1U,state=none >scratch/image
    head -c 1500 scratch/image >images/paged
    cp "$samples/image-v1.bin" images
    mo convert font builtin --range 48-50 --format mogd -o scratch/Font.mgf
    cp scratch/Font.mgf mogd
    cp scratch/Font/48.bmp "$example/fan.gif" pictures
    printf 'P2 2 1 9 0 9' >pictures/pgm
    printf 'BM\0\0\0\0\0\0\0\0\x3E\0\0\0\x28\0\0\0\3\0\0\0\1\0\0\0\1\0\x08\0\1\0\0\0%020d%08d\0\3\0\0\1\0\0\1' 0 0 >pictures/rle
    printf '\xFF\xD8\xFF\xE1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6\0\0\0\0\0\0\xFF\xDA\0\2\xFF\xD9' >pictures/jpeg
    cp "$example/frame.9.png" pictures
    printf 'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 2\nMAXVAL 9\nENDHDR\n\1\2' >pictures/pam
    printf '#define a_width 3\n#define a_height 1\nchar a[] = {0x03};' >pictures/xbm
    printf '/* XPM */ {"2 1 2 1", "a c red3", "b m #000 s x", "ab"}' >pictures/xpm
    printf '\0\0\x0B\0\0\0\0\0\0\0\0\0\2\0\1\0\x08\0\x81\0' >pictures/tga
    { printf '\0\0\1\0\1\0\1\1\0\0\1\0\1\0\x38\0\0\0\x16\0\0\0\x28\0\0\0\1\0\0\0\2\0\0\0\1\0\1\0' && head -c 40 /dev/zero; } >pictures/ico
    printf '\0\0\0\0\0\0\0\2\0\0\0\2\0\0\0\0\0\0\0\0\0\1\0\2\1\1' >apng/frame
    printf '0041:%032d\n4E00:%064d\n' 18 81 >pixel-fonts/hex
    printf '\x72\xB5\x4A\x86\0\0\0\0\x20\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0\1\0\0\0\5\0\0\0\xA0H\xFEe\xFF' >pixel-fonts/psf2
    { printf '\x36\x04\2\1' && head -c 256 /dev/zero && head -c 512 /dev/zero | tr '\0' '\377'; } >pixel-fonts/psf1
    cp "$samples/map-v1.map" code-maps
    cp "$samples/manifest-v1.json" "$example/display.json" manifests
    cp "$samples"/{log-v1.jsonl,ledger-v?.serials} records
    mo provision scratch/ready --log records/log --serials scratch/record --test --only keys --port=emu:GLK240128-25,state=scratch/{a,b} 2>/dev/null || true
    printf 'hex:AA{serial:04}\nSerial\n"00ff",\n12' >records/hex
    printf '26{serial:03}\n007\n' >records/number
    with_unit 07 "$example/panel.mos" >scripts/text
    printf '\7SendNumeric 254 55\nReadByteCompare 1' >scripts/mts
    for unit in 00 02 07 09 0A 0C; do with_unit $unit scratch/ready/script-1.mgs | tee "emulator/$unit" >"scripts/$unit"; done
    for unit in 07 0C; do
        printf "\x$unit"'Grüße e\xCC\x81\t½ Привет ガ\r\e[1mשלום (1)\e[K مرحبا لا\n\e[H\e[2J温 สวัสดี' >"streams/text-$unit"
    done
    for file in pictures/{pgm,pam,frame.9.png}; do with_unit 0C "$file" >"streams/${file#*/}"; done
    cp "$samples/state-v1.json" state
    mo text x -p emu:LCD2041,state=state/character
    printf '\7\1\x72\3\x86\x72\x86' >replies/identity
    printf '\7\x16\1\0\1\0\1\0\5\0\0\0\x72\1\0\1\0\1\0\5\0\0\0\x72\4\5\0\0\0' >replies/directory
    printf 'A\xFF\xFF\xFF\xFB\1\xFF\xFA\x2C\x65\0\1\xC2\0\xFF\xF0' >rfc2217/stream
    # Every opcode, so that the fuzzer need not find them by chance.
    for model in GLT240128 GLK19264-7T-1U GLK24064-25 LK204-25; do mo send --list --model $model; done | awk '{print "\"" $1 "\""}' | sort -u >words
    for code in {32..255}; do printf '"\\xFE\\x%02X"\n' "$code"; done >>words
}
make_seeds >/dev/null

fuzz() {
    # These two are slow for each byte, and gain nothing from long inputs.
    local longest=0
    [[ $1 != emulator && $1 != scripts ]] || longest=128
    if MO_FUZZ_TARGET=$1 "$MO_BUILD/sanitize/tests/fuzz/mo_fuzz" "$1" -max_len=$longest -max_total_time="$seconds" -timeout=20 -dict=words -artifact_prefix="$1-" >"$1.log" 2>&1; then
        echo "$1: $(tail -n 1 "$1.log")"
    else
        echo "$1: FOUND A FAULT; see $PWD/$1.log"
        return 1
    fi
}
export -f fuzz
export seconds=$1
printf '%s\n' ${MO_FUZZ_TARGETS:-${targets[@]}} | xargs -P "$(getconf _NPROCESSORS_ONLN)" -n 1 bash -c 'fuzz "$0"'
