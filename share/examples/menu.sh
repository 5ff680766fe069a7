#!/usr/bin/env bash
# A menu on a display with keys. It prints the item that is chosen. Its options go to mo:
#
#   case $(menu.sh -p /dev/ttyUSB0) in Restart) ... esac
set -u
items=("Status" "Network" "Restart" "Shut down")
# These are the codes of a front panel of seven keys. `mo events` shows those of yours.
up=${UP:-B} down=${DOWN:-H} enter=${ENTER:-E}
rows=${ROWS:-4} # On a display of two rows, run it with ROWS=2.

# One mo both draws and reads the keys, so that none is lost.
coproc display { mo live "$@"; }
process=$! to_display=${display[1]}
exec {keys}<&"${display[0]}"

draw() {
    local i top=$((chosen / rows * rows))
    for ((i = top; i < top + rows && i < ${#items[@]}; i++)); do
        if ((i == chosen)); then echo "▶ ${items[i]}"; else echo "  ${items[i]}"; fi
    done
    printf '\f'
} >&"$to_display"

chosen=0
draw
while read -r event key _ <&"$keys"; do
    case "$event $key" in
    "key-down $up") chosen=$(((chosen + ${#items[@]} - 1) % ${#items[@]})) && draw ;;
    "key-down $down") chosen=$(((chosen + 1) % ${#items[@]})) && draw ;;
    "key-down $enter")
        echo "✓ ${items[chosen]}" >&"$to_display"
        echo "${items[chosen]}"
        exec {to_display}>&- # mo draws the last page, and ends.
        break
        ;;
    esac
done
wait "$process"
