# The ARM package $MO_DEB, under $MO_QEMU, with its libraries in $QEMU_LD_PREFIX.
source "$(dirname "$0")/../support/shell.sh"
source "$root/tests/support/other_build.sh"
unpacked=$(mktemp -d)
trap 'rm -rf "$unpacked"' EXIT
dpkg-deb --extract "$MO_DEB" "$unpacked"
packaged_example=$unpacked/usr/share/mo/examples/panel

other() { "$MO_QEMU" "$unpacked/usr/bin/mo" "$@"; }

test_the_package_says_what_it_is_and_needs() {
    same "$(other --version)" "$("$native" --version)"
    same "mo $(dpkg-deb --field "$MO_DEB" Version)" "$("$native" --version)"
    same "$(dpkg-deb --field "$MO_DEB" Architecture)" "$([[ $MO_QEMU == qemu-arm ]] && echo armhf || echo arm64)"
    local library count=0
    # Debian names a library's package after it: libgif.so.7 is in libgif7.
    for library in $(readelf -d "$unpacked/usr/bin/mo" | sed -n 's/.*Shared library: \[\(lib.*\)\.so\.\(.*\)\]/\1\2/p' | grep -vx -e libm6 -e libz1); do
        has "$(dpkg-deb --field "$MO_DEB" Depends)" "$library"
        count=$((count + 1))
    done
    ((count > 5))
}

test_the_main_job() {
    mo() { other "$@"; }
    main_job -p emu:GLK240128-25
}

test_the_main_job_through_a_pty() {
    emulate unit GLK240128-25
    mo() { other "$@"; }
    main_job -p ./unit
}

test_the_guides() {
    put_on_path "$MO_QEMU" "$unpacked/usr/bin/mo"
    for guide in "$unpacked"/usr/share/doc/mo/docs/guides/*; do follow_page "$guide" "$packaged_example"/*; done
}

test_a_log_beyond_two_gigabytes() {
    other provision "$packaged_example/display.json" --log line.jsonl -p emu:GLK240128-25,state=a.json
    truncate -s 2200M line.jsonl
    echo >>line.jsonl
    other provision "$packaged_example/display.json" --log line.jsonl -p emu:GLK240128-25,state=b.json
    same "$(tail -n 1 line.jsonl | jq .serial)" 2
}

run_tests
