#include "libmo/protocol/table/rows.hpp"

namespace mo::table {

Rows file_rows() {
    const Param type = by_role("type", Role::file_type);
    const Param number = file("id");
    const Param size = by_role("size", Role::file_size);
    // clang-format off
    return {
        {.op = Op::upload_font, .name = "upload-font", .opcode = {0x24}, .params = {number, size},
         .transfer = Transfer::echo_upload, .on = {legacy, v5, v8}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store a font"},
        // One legacy manual gives 6E; three give 5E.
        {.op = Op::upload_bitmap, .name = "upload-bitmap", .opcode = {0x5E}, .params = {number, size},
         .transfer = Transfer::echo_upload, .on = {legacy, v5, v8}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store a bitmap"},
        {.op = Op::upload_script, .name = "upload-script", .opcode = {0x5C, 0x02}, .params = {number, size},
         .transfer = Transfer::echo_upload, .on = {v8_3}, .saved = always, .guard = Lock::filesystem,
         .summary = "Store a script"},
        {.op = Op::upload_nine_slice, .name = "upload-9slice", .opcode = {0x5C, 0x03},
         .params = {number, size}, .transfer = Transfer::echo_upload, .on = {v8_3}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store a 9-slice"},
        {.op = Op::upload_animation, .name = "upload-animation", .opcode = {0x5C, 0x04},
         .params = {number, size}, .transfer = Transfer::echo_upload, .on = {v8_3}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store an animation"},
        {.op = Op::upload_mask, .name = "upload-mask", .opcode = {0x5C, 0x05}, .params = {number, size},
         .transfer = Transfer::echo_upload, .on = {v8_3}, .saved = always, .guard = Lock::filesystem,
         .summary = "Store the mask for the bitmap of the same id"},
        {.op = Op::upload_nine_slice_mask, .name = "upload-9slice-mask", .opcode = {0x5C, 0x06},
         .params = {number, size}, .transfer = Transfer::echo_upload, .on = {v8_3}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store the mask for the 9-slice of the same id"},
        {.op = Op::upload_image, .name = "upload-image", .opcode = {0xB0}, .params = {u32("size")},
         .transfer = Transfer::echo_upload, .on = {v5, v8}, .saved = always, .guard = Lock::filesystem,
         .irreversible = true, .summary = "Replace the whole filesystem"},
        {.op = Op::download_file, .name = "download-file", .opcode = {0xB2}, .params = {type, number},
         .transfer = Transfer::stream_download, .on = {v5, v8}, .summary = "Read a file as a plain stream"},
        {.op = Op::download_image, .name = "download-image", .opcode = {0x30},
         .transfer = Transfer::stream_download, .on = {v5, v8},
         .summary = "Read the whole filesystem as a plain stream"},
        {.op = Op::xmodem_upload_file, .name = "xmodem-upload-file", .opcode = {0xDC, 0x85, 0x06, 0x30},
         .params = {number, type, size}, .transfer = Transfer::xmodem_upload, .on = {v8_3}, .saved = always,
         .guard = Lock::filesystem, .summary = "Store a file by XModem"},
        {.op = Op::xmodem_upload_image, .name = "xmodem-upload-image", .opcode = {0xDB, 0x85, 0x06, 0x30},
         .params = {u32("size")}, .transfer = Transfer::xmodem_upload, .on = {v8}, .saved = always,
         .guard = Lock::filesystem, .irreversible = true,
         .summary = "Replace the whole filesystem by XModem"},
        {.op = Op::xmodem_download_file, .name = "xmodem-download-file", .opcode = {0xDD, 0x85, 0x06, 0x30},
         .params = {number, type}, .transfer = Transfer::xmodem_download, .on = {v8_3},
         .summary = "Read a file by XModem"},
        {.op = Op::xmodem_download_image, .name = "xmodem-download-image", .opcode = {0xDE, 0x85, 0x06, 0x30},
         .transfer = Transfer::xmodem_download, .on = {v8_3},
         .summary = "Read the whole filesystem by XModem"},
        {.op = Op::run_script, .name = "run-script", .opcode = {0x5D}, .params = {script("id")}, .on = {v8_3},
         .summary = "Run a stored script"},
        {.op = Op::purge, .name = "purge", .opcode = {0x21, 0x59, 0x21}, .on = {legacy, v5, v8},
         .saved = always, .guard = Lock::filesystem, .irreversible = true, .summary = "Erase every file"},
        {.op = Op::delete_file, .name = "delete-file", .opcode = {0xAD}, .params = {type, number},
         .on = {legacy, v5, v8}, .saved = always, .guard = Lock::filesystem, .summary = "Erase a file"},
        {.op = Op::move_file, .name = "move-file", .opcode = {0xB4},
         .params = {type, number, by_role("new-type", Role::file_type), file("new-id")}, .on = {v5, v8},
         .saved = always, .guard = Lock::filesystem, .summary = "Give a file another id"},
        {.op = Op::read_free_space, .name = "read-free-space", .opcode = {0xAF}, .reply = {{u32("bytes")}},
         .on = {v5, v8}, .summary = "Ask how much file space is free"},
        {.op = Op::read_directory, .name = "read-directory", .opcode = {0xB3},
         .reply = {{u8("slots")}, Tail::slots, 4}, .on = {v5}, .summary = "List the files"},
        {.op = Op::read_directory, .name = "read-directory", .opcode = {0xB3},
         .reply = {{u16("slots")}, Tail::slots, 8}, .on = {v8}, .summary = "List the files"},
    };
    // clang-format on
}

Rows communication_rows() {
    using enum Feature;
    const Param legacy_rate =
        coded("rate", {{"9600", 0x20}, {"19200", 0x0F}, {"57600", 0x95}, {"76800", 0x03}, {"115200", 0x8A}});
    const Param graphic_rate = coded("rate", {{"9600", 0xCF},
                                              {"14400", 0x8A},
                                              {"19200", 0x67},
                                              {"28800", 0x44},
                                              {"38400", 0x33},
                                              {"57600", 0x22},
                                              {"76800", 0x19},
                                              {"115200", 0x10}});
    const Param character_rate = coded("rate", {{"1200", 0x53},
                                                {"2400", 0x29},
                                                {"4800", 0xCF},
                                                {"9600", 0x67},
                                                {"19200", 0x33},
                                                {"28800", 0x22},
                                                {"38400", 0x19},
                                                {"57600", 0x10},
                                                {"115200", 0x08}});
    const Param old_lk_rate =
        coded("rate", {{"1200", 0xFF}, {"2400", 0x81}, {"9600", 0x20}, {"19200", 0x0F}});
    const std::vector marks{by_role("full", Role::buffer_mark), by_role("empty", Role::buffer_mark)};
    const std::vector keep_flow{legacy, v5, v8, old_settable.without(fans)};
    const Param address{.name = "address", .min = 2, .max = 254, .step = 2};
    // clang-format off
    return {
        {.op = Op::baud, .name = "baud", .opcode = {0x39}, .params = {legacy_rate}, .on = {legacy},
         .saved = always, .guard = Lock::address, .summary = "Change the baud rate"},
        {.op = Op::baud, .name = "baud", .opcode = {0x39}, .params = {graphic_rate}, .on = {v5, v8},
         .saved = always, .guard = Lock::address, .summary = "Change the baud rate"},
        // A client of the LK204-7T-1U has the graphic codes. The vendor's staff say that jumpers set a MOS's
        // rate, and that a -24-USB has only 19200 [field].
        {.op = Op::baud, .name = "baud", .opcode = {0x39}, .params = {character_rate},
         .on = {character_5.with(front_panel).assumed(), character_5.with(economy).assumed(), character_5},
         .saved = always, .guard = Lock::address, .summary = "Change the baud rate"},
        {.op = Op::baud, .name = "baud", .opcode = {0x39}, .params = {old_lk_rate},
         .on = {with_fans.assumed(), old_settable},
         .saved = always, .guard = Lock::address, .summary = "Change the baud rate"},
        {.op = Op::custom_baud, .name = "custom-baud", .opcode = {0xA4},
         .params = {u32("rate", 300, 1000000)}, .on = {v5_8_0, v8}, .saved = always,
         .guard = Lock::address, .summary = "Change to any baud rate"},
        {.op = Op::baud_divisor, .name = "baud-divisor", .opcode = {0xA4},
         .params = {u16("divisor", 12, 2047)},
         .on = {v5_early, character_5.with(economy).assumed(), character_5}, .saved = always,
         .guard = Lock::address, .summary = "Change the baud rate to 2,000,000 / (divisor + 1)"},
        {.op = Op::i2c_address, .name = "i2c-address", .opcode = {0x33}, .params = {address},
         .on = {legacy, v5, v8, character_5, with_fans.assumed(), old_settable}, .saved = always,
         .guard = Lock::address, .summary = "Change the 8-bit I2C write address"},
        {.op = Op::reply_protocol, .name = "reply-protocol", .opcode = {0xA0},
         .params = {one_of("port", {"i2c", "serial"})}, .on = {v5.from(5, 4), v8, character.from(5, 4)},
         .saved = remembered, .summary = "Choose where replies go"},
        {.op = Op::flow_mode, .name = "flow-mode", .opcode = {0x3F},
         .params = {one_of("mode", {"none", "software", "hardware"})}, .on = {v5_8_0, v8}, .saved = remembered,
         .summary = "Choose the flow control"},
        {.op = Op::flow_trigger, .name = "flow-trigger", .opcode = {0x3E}, .params = {u8("level", 0, 3)},
         .on = {v5_8_0, v8}, .saved = remembered, .summary = "Drop CTS at 1, 4, 8 or 14 buffered bytes"},
        {.op = Op::flow_on, .name = "flow-on", .opcode = {0x3A}, .params = marks, .on = keep_flow,
         .saved = remembered, .summary = "Turn software flow control on"},
        {.op = Op::flow_off, .name = "flow-off", .opcode = {0x3B}, .on = keep_flow, .saved = remembered,
         .summary = "Turn software flow control off"},
        {.op = Op::flow_on, .name = "flow-on", .opcode = {0x3A}, .params = marks, .on = {with_fans},
         .summary = "Turn software flow control on"},
        {.op = Op::flow_off, .name = "flow-off", .opcode = {0x3B}, .on = {with_fans},
         .summary = "Turn software flow control off"},
        {.op = Op::flow_bytes, .name = "flow-bytes", .opcode = {0x3C}, .params = {u8("xon"), u8("xoff")},
         .on = {v5, v8}, .saved = remembered, .summary = "Choose the bytes that mean go and stop"},
        {.op = Op::echo, .name = "echo", .opcode = {0xFF}, .data = Data::counted,
         .reply = {.tail = Tail::as_sent}, .on = {v8_3}, .summary = "Have the display send the data back"},
        {.op = Op::delay, .name = "delay", .opcode = {0xFB}, .params = {u16("ms", 0, 2000)}, .on = {v8_3},
         .summary = "Make the display pause"},
        {.op = Op::reset, .name = "reset", .opcode = {0xFD, 0x4D, 0x4F, 0x75, 0x6E},
         .reply = {.tail = Tail::fixed, .tail_length = 2}, .on = {v8_4, character.from(8, 4)},
         .summary = "Restart as after a power cycle"},
    };
    // clang-format on
}

Rows unit_rows() {
    const Param level = by_role("level", Role::lock_level);
    const Param address = u16("address", 0, 255);
    // clang-format off
    return {
        {.op = Op::remember, .name = "remember", .opcode = {0x93}, .params = {on_off()},
         .on = {v5, v8, character_5, old_lk.before(2, 0).with(Feature::swapped_gpo).assumed(), old_lk},
         .saved = always, .summary = "Save the settings that follow, or stop doing so"},
        {.op = Op::lock, .name = "lock", .opcode = {0xCA, 0xF5, 0xA0}, .params = {level},
         .on = {v5, v8, character_5}, .saved = remembered,
         .summary = "Lock: 8 address, 16 settings, 32 files, 64 commands, 128 display"},
        {.op = Op::save_lock, .name = "save-lock", .opcode = {0xCB, 0xF5, 0xA0}, .params = {level},
         .on = {v5, v8, character_5}, .saved = always,
         .summary = "Lock, and stay locked after a power cycle"},
        {.op = Op::customer_data, .name = "customer-data", .opcode = {0x34}, .data = Data::fixed,
         .data_length = 16, .on = {v5, v8, character_5}, .saved = always, .guard = Lock::settings,
         .summary = "Store 16 bytes of your own"},
        {.op = Op::read_customer_data, .name = "read-customer-data", .opcode = {0x35},
         .reply = {.tail = Tail::fixed, .tail_length = 16}, .on = {v5, v8, character_5},
         .summary = "Read those 16 bytes"},
        {.op = Op::serial_number, .name = "serial-number", .opcode = {0x34}, .params = {u16("number")},
         .reply = {{u16("number")}}, .on = {legacy, old_settable}, .saved = always, .irreversible = true,
         .summary = "Set the serial number, which can be done only once"},
        {.op = Op::read_serial_number, .name = "read-serial-number", .opcode = {0x35},
         .reply = {{u16("number")}}, .on = {legacy, old_settable}, .summary = "Read the serial number"},
        {.op = Op::scratchpad, .name = "scratchpad", .opcode = {0xCC}, .params = {address},
         .rule = within_scratchpad, .data = Data::counted, .on = {v8_3},
         .summary = "Write to 256 bytes of volatile memory"},
        {.op = Op::read_scratchpad, .name = "read-scratchpad", .opcode = {0xCD},
         .params = {address, u16("length", 1, 256)}, .rule = within_scratchpad,
         .reply = {.tail = Tail::as_asked}, .on = {v8_3}, .summary = "Read from that memory"},
        {.op = Op::read_version, .name = "read-version", .opcode = {0x36}, .reply = {{u8("version")}},
         .on = {legacy, v5, v8, character_5, old_settable},
         .summary = "Read the firmware version, a digit a nibble"},
        {.op = Op::read_type, .name = "read-type", .opcode = {0x37}, .reply = {{u8("type")}},
         .on = {legacy, v5, v8, character}, .summary = "Read the module type"},
        // Only late v5 firmware has this, and the first version that does is unknown.
        {.op = Op::read_screen, .name = "read-screen", .opcode = {0xB8}, .reply = {.tail = Tail::pixels},
         .on = {v5, v8}, .summary = "Read the screen's pixels"},
    };
    // clang-format on
}

} // namespace mo::table
