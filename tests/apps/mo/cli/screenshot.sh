# `mo screenshot` on a terminal.
source "$(dirname "$0")/../../../support/shell.sh"

test_a_screenshot_fits_the_terminal() {
    trap 'in_terminal kill-server' EXIT
    export MO_PORT=emu:GLK240128-25
    mo send rect 1 0 0 239 127
    in_terminal new-session -d -x 80 -y 24 "mo screenshot; sleep 100"
    soon shows "reduced to"
    same "$(in_terminal capture-pane -p | grep -c '^[┌└]')" 2
    # The frame of one pixel is still whole.
    same "$(in_terminal capture-pane -p | grep -c '^│ ')" 0
}

# in_fake_terminal TERM ANSWER: what `mo screenshot` prints to a terminal that gives this answer when it is asked.
in_fake_terminal() {
    rm -f printed && touch printed
    { [[ -z $2 ]] || { soon grep -qF $'\e[c' printed && printf "$2"; } && soon grep -q ended printed; } |
        TMUX= TERM=$1 script -qfc "stty cols 80 rows 24; mo screenshot; echo ended" /dev/null >printed
}

test_a_screenshot_has_real_pixels_where_the_terminal_can() {
    export MO_PORT=emu:GLK240128-25
    mo text Hello
    mo screenshot expected.png --scale 2
    in_fake_terminal xterm-kitty ""
    grep -aoP '_G[^;]*m=[01];\K[^\e]*' printed | tr -d '\n' | base64 -d | cmp - expected.png
    in_fake_terminal xterm '\e[?62;4;22c'
    grep -aoP '\eP0.*' printed >picture.six
    sixel2png -i picture.six -o sixel.png
    cmp <(pngtopnm sixel.png | ppmtopgm | pamthreshold -simple) <(pngtopnm expected.png | pamthreshold -simple)
}

# A tmux that was built with sixel says so, whatever terminal it runs in. This one answers before it is asked.
test_in_tmux_a_screenshot_is_text() {
    export MO_PORT=emu:GLK240128-25
    for setting in TERM=tmux-256color "TERM=xterm TMUX=/tmp/socket,1,0"; do
        printf '\e[?1;2;4c' | script -qfc "stty cols 80 rows 24; $setting mo screenshot" /dev/null >printed
        has "$(cat printed)" "reduced to"
        exits 1 "" grep -aqP '\eP' printed
    done
}

run_tests
