# An outside reader for the benchmark: Tesseract reads sample text in mo's fonts and in otf2bdf's.

common_faces=(dejavu/DejaVuSans.ttf dejavu/DejaVuSans-Bold.ttf dejavu/DejaVuSansMono.ttf dejavu/DejaVuSerif.ttf
    liberation2/LiberationSans-Regular.ttf liberation2/LiberationSans-Bold.ttf noto/NotoSans-Regular.ttf
    open-sans/OpenSans-Regular.ttf roboto/unhinted/RobotoTTF/Roboto-Regular.ttf lato/Lato-Regular.ttf)

# font_file NAME: among those that ./run unpacks, or else the system's.
font_file() {
    local unpacked=$root/build/tools/fonts/usr/share/fonts/$1
    if [[ -e $unpacked ]]; then echo "$unpacked"; else echo "/usr/share/fonts/$1"; fi
}

sample_text() {
    cat <<'END'
The quick brown fox jumps over the lazy dog
Pump 3 is running at 1450 rpm
Temperature 21.5 C, humidity 68%
Press ENTER to save or BACK to cancel
Warning: filter blocked since 2018
Voltage 229.7 V, current 4.06 A
Next service is due in 97 days
Main Menu: Setup, Alarms, History, Quit
Sphinx of black quartz, judge my vow
Tank level 83%, flow 12.6 litres a minute
Door open. Close it and press START
Batch 5704 finished at 16:39 on line 2
Network address is 192.168.0.45
Battery low, connect the charger now
Oil pressure 3.8 bar, engine speed 2750
Keep Away From Moving Parts
END
}

# ink_height BDF: from the highest ink to the lowest.
ink_height() {
    awk '$1 == "BBX" && $3 > 0 { if ($3 + $5 > top) top = $3 + $5; if ($5 < foot) foot = $5 } END { print top - foot }' "$1"
}

# Each takes FONT HEIGHT CODES, and prints the sample as a picture.
page_by_mo() {
    mo -q convert font "$1" --height "$2" --range "$3" -o page.mgf 2>/dev/null
    mo preview page.mgf --text "$(sample_text | sed G)" -o - | pngtopnm
}
page_by_otf2bdf() {
    local size codes=${3//-/_}
    for ((size = 2 * $2; size > 1; size--)); do
        otf2bdf -p $size -r 72 -l "${codes//,/ }" -o page.bdf "$1" || true
        (($(ink_height page.bdf) > $2)) || break
    done
    sample_text | pbmtext -quiet -font page.bdf -nomargins -lspace "$2" 2>/dev/null
}

# mistakes FILE: how many characters must be added, dropped or changed to make it the sample.
mistakes() {
    sample_text | LC_ALL=C.UTF-8 awk '
        function flat(text) { gsub(/[ \f]+/, " ", text); sub(/^ /, "", text); sub(/ $/, "", text); return text }
        NR == FNR { wanted = wanted " " $0; next }
        { got = got " " $0 }
        END {
            n = split(flat(wanted), a, ""); m = split(flat(got), b, "")
            for (j = 0; j <= m; j++) cost[j] = j
            for (i = 1; i <= n; i++) {
                corner = cost[0]; cost[0] = i
                for (j = 1; j <= m; j++) {
                    best = corner + (a[i] != b[j]); corner = cost[j]
                    if (cost[j] + 1 < best) best = cost[j] + 1
                    if (cost[j - 1] + 1 < best) best = cost[j - 1] + 1
                    cost[j] = best
                }
            }
            print (cost[m] < n ? cost[m] : n), n
        }' - "$1"
}

# misread MAKER CODES: the percentage of characters.
misread() {
    local face height
    for face in "${common_faces[@]}"; do
        for height in 8 10; do
            "page_by_$1" "$(font_file "truetype/$face")" $height "$2" | pnmpad -white -left 8 -right 8 -top 8 -bottom 8 |
                pamdepth -quiet 255 | pamscale -filter lanczos 3 >page.pnm
            OMP_THREAD_LIMIT=1 tesseract page.pnm read --psm 6 --dpi 200 2>/dev/null
            # Each character outside ASCII is one mistake, whether or not awk knows UTF-8.
            LC_ALL=C.UTF-8 sed -i 's/[^ -~[:space:]]/?/g' read.txt
            mistakes read.txt
        done
    done | awk '{ wrong += $1; all += $2 } END { printf "%.2f", 100 * wrong / all }'
}

legibility() {
    local name codes ours theirs
    while read -r name codes; do
        ours=$(misread mo "$codes") theirs=$(misread otf2bdf "$codes")
        row "Characters misread, $name font" "$ours%" "otf2bdf: $theirs%" "$(calc "$ours / $theirs" 3)x" "0.1x or less" "$ours <= 0.1 * $theirs"
    done <<<$'ASCII 32-126\nLatin-1 32-126,160-255'
}
