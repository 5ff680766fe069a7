#!/usr/bin/env bash
# A system monitor for a Linux machine, for a display of 20x4 or more. A graphic one of 240 pixels shows it larger with
# --height 14. Its options go to mo:
#
#   monitor.sh -p /dev/ttyUSB0
set -u

# gauge NAME PERCENT: a row with a bar of ten cells.
gauge() {
    local bar='' cell
    for ((cell = 0; cell < 10; cell++)); do
        if ((cell * 10 + 5 <= $2)); then bar+='█'; else bar+='·'; fi
    done
    printf '%-4s %s %3d%%\n' "$1" "$bar" "$2"
}

pages() {
    local user nice system idle wait busy_before=0 all_before=0
    while true; do
        read -r _ user nice system idle wait _ </proc/stat
        local busy=$((user + nice + system)) all=$((user + nice + system + idle + wait))
        printf '%-11.11s %(%T)T\n' "$HOSTNAME" -1
        gauge CPU $((100 * (busy - busy_before) / (all - all_before + 1)))
        gauge RAM "$(awk '/^MemTotal/ {all = $2} /^MemAvailable/ {print int(100 - 100 * $2 / all)}' /proc/meminfo)"
        gauge Disk "$(df -P / | awk 'NR == 2 {print $5 + 0}')"
        printf '\f' # The page is complete.
        busy_before=$busy all_before=$all
        sleep 1
    done
}

exec mo live "$@" < <(pages)
