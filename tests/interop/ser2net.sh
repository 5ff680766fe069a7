# The main job through a real serial device server.
source "$(dirname "$0")/../support/shell.sh"

# serve ACCEPTER [EMULATE_OPTION...]: starts ser2net for ./unit, and leaves its port in $port.
serve() {
    [[ -x $daemons/usr/sbin/ser2net ]] || skip "ser2net is not unpacked; ./run test does that"
    port=$(free_port)
    emulate unit GLK240128-25 "${@:2}"
    printf 'connection: &display\n  accepter: %s,127.0.0.1,%s\n  connector: serialdev(nouucplock),%s,19200n81,local\n  options:\n    kickolduser: true\n    chardelay: false\n' "$1" "$port" "$(readlink unit)" >ser2net.yaml
    # Only the modules that are needed, so that it cannot announce itself on the network.
    mkdir modules
    for module in net telnet serialdev; do ln -s "$(find "$daemons" -name "libgensio_$module.so")" modules; done
    GENSIO_LIBRARY_PATH=$PWD/modules LD_LIBRARY_PATH=$(daemon_libraries) \
        "$daemons/usr/sbin/ser2net" -n -d -c ser2net.yaml -P "$PWD/ser2net.pid" &
    # It would wait on its serial port for ever, once that has gone.
    trap "kill -KILL $! $emulator" EXIT
}

test_raw() {
    serve "tcp(nodelay)"
    soon mo info -p "tcp://127.0.0.1:$port"
    main_job -p "tcp://127.0.0.1:$port"
}

test_rfc2217() {
    serve "telnet(rfc2217),tcp(nodelay)"
    export MO_PORT=rfc2217://127.0.0.1:$port
    soon mo info
    main_job
    # All ink is all FF, which Telnet must escape.
    printf 'P1 64 8 %0512d' 0 | tr 0 1 >black.pbm
    mo upload-bitmap black.pbm --id 5
    mo baud 57600
    same "$(act unit status | jq .baud) $(mo baud)" "57600 57600"
}

test_a_distant_server_needs_no_option() {
    serve "telnet(rfc2217),tcp(nodelay)" --latency 350
    soon mo text Hi -p "rfc2217://127.0.0.1:$port"
}

test_watch_takes_each_unit_behind_the_server() {
    serve "telnet(rfc2217),tcp(nodelay)"
    export MO_PORT=rfc2217://127.0.0.1:$port
    soon mo info
    echo '{"settings": {"customer-data": "SN{serial}", "baud": 38400}}' >line.json
    : >log
    mo provision line.json --watch --count 3 --log log &
    for count in 1 2; do
        soon has_lines log $count
        sleep 1.2
        act unit new-unit
    done
    wait $!
    same "$(jq -r '"\(.serial):\(.baud)"' log | xargs)" "1:38400 2:38400 3:38400"
}

run_tests
