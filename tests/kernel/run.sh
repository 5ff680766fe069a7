# A pty never reaches libserialport. Here mo runs in a QEMU guest, whose kernel drives an emulated FTDI adapter,
# whose other end is `mo emulate` on this side.
source "$(dirname "$0")/../support/shell.sh"
guest=$root/build/tools/guest

add_program() {
    install -D "$1" "initramfs/bin/${1##*/}"
    for library in $(ldd "$1" 2>/dev/null | grep -o '/[^ ]*'); do install -D "$library" "initramfs$library"; done
}

make_initramfs() {
    add_program "$MO_BUILD/mo"
    for program in busybox udevadm; do add_program "$(find "$guest" -type f -path "*bin/$program")"; done
    install -D "$root/share/udev/60-mo.rules" initramfs/etc/udev/rules.d/60-mo.rules
    echo dialout:x:20: >initramfs/etc/group
    install "$root/tests/kernel/init" initramfs/init
    echo nobody:x:99:99::/:/bin/sh >initramfs/etc/passwd
    cp "$sans" "$example/logo.png" initramfs
    for module in usb-common usbcore xhci-hcd xhci-pci usbserial ftdi_sio i2c-dev i2c-stub; do
        xz -dcf "$(find "$guest" -name "$module.ko*")" >"initramfs/$module.ko"
    done
    (cd initramfs && find . | cpio -o -H newc --quiet) >initramfs.cpio
}

test_the_main_job_through_ftdi_sio() {
    make_initramfs
    emulate unit GLK240128-25 --state unit.json
    timeout 300 qemu-system-x86_64 -m 256 -nographic -no-reboot -nic none -kernel "$guest"/boot/vmlinuz-* -initrd initramfs.cpio \
        -append "console=ttyS0 quiet panic=-1" -device qemu-xhci -chardev "serial,id=line,path=$(readlink unit)" \
        -device usb-serial,chardev=line </dev/null | tr -d '\r' | tee console
    has "$(cat console)" '"port":"/dev/ttyUSB0"'
    has "$(cat console)" '"usb_id":"0403:6001"'
    has "$(cat console)" "rate raised to 115200"
    has "$(cat console)" "guest finished"
    same "$(act unit status | jq .baud)" 57600
    kill "$emulator" && wait "$emulator"
    main_job -p emu:GLK240128-25
    same "$(screen -p emu:GLK240128-25,state=unit.json)" "$(screen -p emu:GLK240128-25)"
    has "$(cat console)" "$(sha256sum <out.png | cut -c1-64)"
}

run_tests
