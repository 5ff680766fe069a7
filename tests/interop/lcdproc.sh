# LCDproc's own daemon drives the emulator.
source "$(dirname "$0")/../support/shell.sh"

# lcdd DRIVER CONFIG_LINE...: starts LCDd on ./unit, and has a client put two lines on it.
lcdd() {
    [[ -x $daemons/usr/sbin/LCDd ]] || skip "LCDd is not unpacked; ./run test does that"
    local port
    port=$(free_port)
    printf '%s\n' "[server]" "DriverPath=$(echo "$daemons"/usr/lib/*/lcdproc)/" "Driver=$1" "Bind=127.0.0.1" "Port=$port" "User=$(id -un)" \
        "ServerScreen=no" "Heartbeat=off" "ReportToSyslog=no" "[$1]" "Device=$PWD/unit" "Speed=19200" "${@:2}" >LCDd.conf
    LD_LIBRARY_PATH=$(daemon_libraries) "$daemons/usr/sbin/LCDd" -f -c LCDd.conf &
    daemon=$!
    soon bash -c ": >/dev/tcp/127.0.0.1/$port"
    exec 3<>"/dev/tcp/127.0.0.1/$port"
    printf '%s\n' hello "screen_add s" "screen_set s -priority alert -heartbeat off" "widget_add s a string" "widget_add s b string" \
        "widget_set s a 1 1 {Hello from LCDd}" "widget_set s b 3 2 {second line}" >&3
}

has_text() { [[ $(act unit status | jq -r '.text[0:2] | join("|")') == "Hello from LCDd     |  second line       " ]]; }

test_mtxorb_driver() {
    emulate unit LCD2041
    lcdd MtxOrb Size=20x4 Type=lcd hasAdjustableBacklight=no
    soon has_text
}

test_glk_driver() {
    # The driver writes in font 2, in cells of 6x8, with a margin and a spacing of one pixel.
    mo convert font builtin --monospace --spacing -1 -o narrow.mgf
    mo upload-font narrow.mgf --id 2 -p emu:GLK24064-25,state=unit.json
    printf 'font 2\nfont-metrics 0 0 1 1 0\ncursor-pixel 1 0\ntext "Hello from LCDd"\ncursor-pixel 13 8\ntext "second line"\n' >expected.mos
    cp unit.json expected.json
    mo run expected.mos -p emu:GLK24064-25,state=expected.json
    mo screenshot expected.png -p emu:GLK24064-25,state=expected.json
    emulate unit GLK24064-25 --state unit.json --screen screen.png
    lcdd glk
    soon cmp screen.png expected.png
}

run_tests
