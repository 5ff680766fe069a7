# The real I2C link, with a stand-in for the kernel's ioctl calls.
source "$(dirname "$0")/../support/shell.sh"

# on_bus UNIT ARGUMENT...: runs mo with that emulated unit on the bus.
on_bus() {
    touch bus
    MO_FAKE_I2C=emu:$1,state=unit.json LD_PRELOAD=$MO_BUILD/tests/libmo_fake_i2c.so MO_PORT=i2c:$PWD/bus@0x50 mo "${@:2}"
}

# What the same unit says by serial, once it has been switched off and on.
by_serial() {
    mo inject power-cycle -p "emu:$1,state=unit.json" >/dev/null
    mo "${@:2}" -p "emu:$1,state=unit.json"
}

test_a_modern_unit() {
    same "$(on_bus GLK240128-25 info --json | jq -c '[.model, .firmware, .baud]')" '["GLK240128-25","8.6",null]'
    on_bus GLK240128-25 set customer-data sixteen-bytes-ok
    printf '\x08\x04\x00\xFE\x01\x00' >rows.mgb
    on_bus GLK240128-25 upload-bitmap rows.mgb --id 2
    exits 7 "16 bytes" on_bus GLK240128-25 dir
    exits 7 "cannot follow" on_bus GLK240128-25 baud 9600
    on_bus GLK240128-25 set i2c-address 0x60
    exits 5 "check the address" on_bus GLK240128-25 info
    on_bus GLK240128-25 info -p "i2c:$PWD/bus@0x60"
    by_serial GLK240128-25 download bitmap 2 -o - | cmp - rows.mgb
    same "$(by_serial GLK240128-25 info --json | jq -r .customer_data)" sixteen-bytes-ok
}

test_a_live_screen() {
    { printf 'one\n' && sleep 0.3 && printf 'two °\n'; } | on_bus LK204-25 live >events
    same "$(mo inject status -p emu:LK204-25,state=unit.json | joined_rows)" "one|two °||"
    same "$(cat events)" ""
}

test_a_line_on_a_bus() {
    echo '{"settings": {"customer-data": "SN{serial}"}}' >line.json
    on_bus LK204-25 provision line.json --watch --count 1 --show-result --test --only backlight <<<y
    same "$(mo inject status -p emu:LK204-25,state=unit.json | joined_rows)" "PASS SN1|||"
}

test_a_legacy_unit_only_listens() {
    exits 5 "--model" on_bus GLK24064-25 info
    on_bus GLK24064-25 text T --model GLK24064-25 --firmware legacy
    same "$(screen -p emu:GLK24064-25,state=unit.json | corner 6 1)" "#####."
    exits 7 "cannot take files by I2C" on_bus GLK24064-25 upload-font builtin --id 2 --model GLK24064-25 --firmware legacy
    exits 2 "twice the one" mo info -p "i2c:$PWD/bus@0x29"
    exits 4 "not a port" mo info -p "i2c:$PWD/bus"
}

test_adapters_differ() {
    for quirk in smbus shared; do
        MO_FAKE_I2C_QUIRK=$quirk on_bus LK204-25 set customer-data "by $quirk"
        same "$(by_serial LK204-25 info --json | jq -r .customer_data)" "by $quirk"
    done
    MO_FAKE_I2C_QUIRK=timeout exits 6 "may or may not have reached" on_bus LK204-25 text aZ
    same "$(mo inject status -p emu:LK204-25,state=unit.json | jq -r '.text[0]' | xargs)" aZ
    exits 4 "modprobe i2c-dev" mo info -p "i2c:$PWD/i2c-9"
    chmod 000 bus
    exits 4 "usermod -aG i2c" without_privilege mo info -p "i2c:$PWD/bus"
}

test_a_late_reply_is_not_taken_for_zeros() {
    echo '{"settings": {"customer-data": "SN{serial:04}"}}' >line.json
    mo provision line.json --serial-start 7 -p emu:LK204-25,state=unit.json,probe=21.5
    for delay in 5 50; do
        export MO_FAKE_I2C_QUIRK=late=$delay
        on_bus LK204-25 provision line.json
        same "$(by_serial LK204-25 info --json | jq -r .customer_data)" SN0007
        has "$(on_bus LK204-25 sensors)" "21.5 °C"
    done
}

test_no_byte_is_lost_or_doubled() {
    for quirk in gaps eio gaps,smbus; do
        rm -f unit.json
        MO_FAKE_I2C_QUIRK=$quirk on_bus LK204-25 text "Boiler 21.5 C"
        same "$(mo inject status -p emu:LK204-25,state=unit.json | joined_rows)" "Boiler 21.5 C|||"
    done
    MO_FAKE_I2C_QUIRK=controller exits 6 "may or may not have reached" on_bus LK204-25 text Z
    same "$(mo inject status -p emu:LK204-25,state=unit.json | joined_rows)" "Boiler 21.5 CZ|||"
}

test_with_remember_on_the_reply_port_is_not_saved() {
    on_bus LK204-25 send remember on
    on_bus LK204-25 send contrast 77
    same "$(jq -c '.state.saved | [.contrast, .reply_port]' unit.json)" '[77,"serial"]'
}

test_recover_saves_the_address_after_the_jumper() {
    local unit=emu:GLK240128-25,state=unit.json
    on_bus GLK240128-25 set i2c-address 0x60
    for action in "jumper on" power-cycle "jumper off"; do mo inject $action -p $unit; done
    on_bus GLK240128-25 recover
    same "$(mo inject power-cycle -p $unit | jq .i2c_address)" 80
}

run_tests
