#include "libmo/protocol/table/manuals.hpp"
#include "libmo/protocol/table/products.hpp"

namespace mo::table {

Products character_products() {
    using enum Feature;
    // clang-format off
    return {
        // LCD, VFD and OLED: no keypad, and one output.
        {{.name = "LCD0821", .type = 0x01, .size = {8, 2}, .usual_firmware = unnumbered, .outputs = 1,
          .features = single_gpo | jumpers | swapped_gpo,
          .manuals = {&manual::lcd0821_early, &manual::lcd0821}}},
        {{.name = "LCD2021", .type = 0x02, .size = {20, 2}, .usual_firmware = unnumbered, .outputs = 1,
          .features = jumpers | swapped_gpo | plain_backlight, .manuals = {&manual::lcd2021}},
         {renamed("LCD2021", 0x03)}},
        {{.name = "LCD1641", .type = 0x04, .shares_type = true, .size = {16, 4},
          .usual_firmware = unnumbered, .features = single_gpo | jumpers}},
        {{.name = "LCD2041", .type = 0x05, .size = {20, 4}, .usual_firmware = unnumbered,
          .features = single_gpo | jumpers, .manuals = {&manual::lcd2041_early, &manual::lcd2041}}},
        {{.name = "LCD4021", .type = 0x06, .size = {40, 2}, .usual_firmware = unnumbered,
          .features = single_gpo | jumpers}},
        {{.name = "LCD4041", .type = 0x07, .size = {40, 4}, .usual_firmware = unnumbered,
          .features = single_gpo | plain_backlight, .manuals = {&manual::lcd4041}}},
        {{.name = "VFD1621", .type = 0x32, .shares_type = true, .size = {16, 2}, .glass = Glass::vfd,
          .usual_firmware = unnumbered, .features = single_gpo | jumpers}},
        {{.name = "VFD2021", .type = 0x0B, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = unnumbered, .outputs = 1, .features = jumpers | swapped_gpo | rising_steps,
          .manuals = {&manual::vfd2021}}},
        {{.name = "VFD2041", .type = 0x0C, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = unnumbered, .features = single_gpo | jumpers,
          .manuals = {&manual::vfd2041_early, &manual::vfd2041}}},
        {{.name = "VFD4021", .type = 0x0D, .size = {40, 2}, .glass = Glass::vfd,
          .usual_firmware = unnumbered, .features = single_gpo | jumpers}},
        {{.name = "OLED0821", .type = 0x03, .size = {8, 2}, .glass = Glass::oled,
          .usual_firmware = firmware_5, .features = single_gpo}},
        {{.name = "OLED2041", .type = 0x04, .size = {20, 4}, .glass = Glass::oled,
          .usual_firmware = firmware_5, .features = single_gpo}},

        // LK: an LCD with a keypad. Those with 12 keys have seven outputs, on the keypad's pins.
        {{.name = "LK082-12", .type = 0x48, .size = {8, 2}, .usual_firmware = firmware_5, .outputs = 7,
          .keypad = keys_12, .features = one_wire}},
        {{.name = "LK162-12", .type = 0x34, .size = {16, 2}, .usual_firmware = firmware_5, .outputs = 7,
          .keypad = keys_12, .features = one_wire, .manuals = {&manual::lk162_12_early}},
         {unseen("LK162-12-USB", 0x40), unseen("LK162-12-TC", 0x5B)}},
        {{.name = "LK202-25", .type = 0x08, .size = {20, 2}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire | swapped_gpo,
          .manuals = {&manual::lk202_25_early, &manual::lk202_25}}},
        {{.name = "LK202-25-USB", .type = 0x55, .size = {20, 2}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire, .manuals = {&manual::lk202_25}}},
        {{.name = "LK204-25", .type = 0x09, .size = {20, 4}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire, .manuals = {&manual::lk204_25}},
         {{"LK204-25-USB", 0x57}, {"LK204-25-422", 0x59}, unseen("LK204-25PC", 0x35)}},
        {{.name = "LK402-12", .type = 0x33, .size = {40, 2}, .usual_firmware = firmware_5, .outputs = 7,
          .keypad = keys_12, .features = one_wire}},
        {{.name = "LK402-25", .type = 0x4B, .size = {40, 2}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire, .manuals = {&manual::lk402_25}},
         {unseen("LK402-25-USB", 0x76), unseen("LK402-25-422", 0x77)}},
        {{.name = "LK404-25", .type = 0x73, .size = {40, 4}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire, .manuals = {&manual::lk404_25}},
         {unseen("LK404-25-USB", 0x74), unseen("LK404-25-422", 0x75), unseen("LK404B-25", 0x71),
          unseen("LK404-55", 0x0A), unseen("LK404-AT", 0x31)}},

        // VK: the same with a VFD.
        {{.name = "VK162-12", .type = 0x3B, .size = {16, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 7, .keypad = keys_12, .features = one_wire,
          .manuals = {&manual::vk162_12_early, &manual::vk162_12}}},
        {{.name = "VK202-25", .type = 0x0E, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire | rising_steps,
          .manuals = {&manual::vk202_25_early, &manual::lk202_25}}},
        {{.name = "VK202-25-USB", .type = 0x56, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire,
          .manuals = {&manual::lk202_25}}},
        {{.name = "VK204-25", .type = 0x0F, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire,
          .manuals = {&manual::vk204_25_early, &manual::vk204_25}},
         {unseen("VK204-25-422", 0x5A)}},
        {{.name = "VK204-25-USB", .type = 0x58, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire,
          .manuals = {&manual::vk204_25_usb}}},
        {{.name = "VK204-25PC", .type = 0x35, .shares_type = true, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire}},
        {{.name = "VK246-25", .type = 0x1B, .size = {24, 6}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire},
         {{"VK246-25-USB", 0x1C}, {"VK246-25-422", 0x1D}}},
        {{.name = "VK402-12", .type = 0x49, .size = {40, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 7, .keypad = keys_12, .features = one_wire}},
        {{.name = "VK402-25", .type = 0x4C, .size = {40, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire}},
        {{.name = "VK404-55", .type = 0x4A, .size = {40, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire},
         {renamed("VK404-25", 0x74)}},

        // PK and OK: the same with a PLED or an OLED.
        {{.name = "PK162-12", .type = 0x3A, .size = {16, 2}, .glass = Glass::pled,
          .usual_firmware = firmware_5, .outputs = 7, .keypad = keys_12,
          .features = one_wire | no_address_lock, .manuals = {&manual::pk162_12_early, &manual::pk162_12}}},
        {{.name = "PK202-25", .type = 0x3D, .size = {20, 2}, .glass = Glass::pled,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire,
          .manuals = {&manual::pk202_25_early}}},
        {{.name = "PK204-25", .type = 0x4D, .size = {20, 4}, .glass = Glass::pled,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire}},
        {{.name = "OK162-12", .type = 0x10, .size = {16, 2}, .glass = Glass::oled,
          .usual_firmware = firmware_5, .outputs = 7, .keypad = keys_12, .features = one_wire},
         {{"OK162-12-USB", 0x2D}}},
        {{.name = "OK202-25", .type = 0x11, .size = {20, 2}, .glass = Glass::oled,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire},
         {{"OK202-25-USB", 0x2E}}},
        {{.name = "OK204-25", .type = 0x12, .size = {20, 4}, .glass = Glass::oled,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire},
         {{"OK204-25-USB", 0x2F}, {"OK204-25-422", 0x30}}},

        // The -24-USB units, which drive fans. Their usual firmware is what owners report [field]. The
        // LK204's manual counts both three fans and four; only four fit the outputs that it lists. An owner
        // of a VK204 found step 0 the brightest, against its manual [field].
        {{.name = "LK202-24-USB", .type = 0x36, .size = {20, 2}, .usual_firmware = firmware(2, 1),
          .fans = 3, .keypad = keys_24, .features = one_wire, .manuals = {&manual::lk202_24_usb}}},
        {{.name = "VK202-24-USB", .type = 0x37, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware(2, 1), .fans = 3, .keypad = keys_24,
          .features = one_wire | rising_steps}},
        {{.name = "PK202-24-USB", .type = 0x42, .size = {20, 2}, .glass = Glass::pled,
          .usual_firmware = firmware(2, 1), .fans = 3, .keypad = keys_24, .features = one_wire,
          .manuals = {&manual::pk202_24_usb}}},
        {{.name = "LK204-24-USB", .type = 0x38, .size = {20, 4}, .usual_firmware = firmware(1, 7),
          .outputs = 7, .fans = 4, .keypad = keys_24, .features = one_wire,
          .manuals = {&manual::lk204_24_usb}}},
        {{.name = "VK204-24-USB", .type = 0x39, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware(1, 7), .outputs = 7, .fans = 4, .keypad = keys_24,
          .features = one_wire}},

        // Front panels, whose keys are built in.
        {{.name = "LK162-4T", .type = 0x3C, .size = {16, 2}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire, .manuals = {&manual::lk162a_4t}},
         {renamed("LK162A-4T", 0x3C), unseen("LK162-4T-USB", 0x3E)}},
        {{.name = "LK162B-7T", .type = 0x32, .size = {16, 2}, .usual_firmware = firmware_5,
          .keypad = keys_7, .features = front_panel | tricolour | one_wire,
          .manuals = {&manual::lk162b_7t}},
         {unseen("LK162B-7T-USB", 0x3F)}},
        {{.name = "LK204-7T-1U", .type = 0x2B, .size = {20, 4}, .usual_firmware = firmware_5,
          .keypad = keys_7, .features = front_panel | tricolour | one_wire, .manuals = {&manual::lk204_7t}},
         {{"LK204-7T-1U-USB", 0x2C}, renamed("LK204-7T-USB", 0x2C), unseen("LK204A-7T-1U-422", 0x41)}},

        // The development board. That the vendor's list means the DD-DB1 by these names is assumed.
        {{.name = "DevDevil LK202-25", .type = 0x17, .size = {20, 2}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire | no_address_lock, .manuals = {&manual::dd_db1}}},
        {{.name = "DevDevil VK202-25", .type = 0x18, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire | no_address_lock,
          .manuals = {&manual::dd_db1}}},
        {{.name = "DevDevil LK204-25", .type = 0x19, .size = {20, 4}, .usual_firmware = firmware_5,
          .keypad = keys_25, .features = one_wire | no_address_lock, .manuals = {&manual::dd_db1}}},
        {{.name = "DevDevil VK204-25", .type = 0x1A, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .keypad = keys_25, .features = one_wire | no_address_lock,
          .manuals = {&manual::dd_db1}}},

        // MOS, the economy series. A third-party driver gives it three numbered outputs [field].
        {{.name = "MOS-AL-082", .type = 0x43, .size = {8, 2}, .usual_firmware = firmware_5, .outputs = 3,
          .features = economy | no_address_lock}},
        {{.name = "MOS-AL-162A", .type = 0x3E, .shares_type = true, .size = {16, 2},
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AL-202A", .type = 0x3F, .shares_type = true, .size = {20, 2},
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AL-204", .type = 0x44, .size = {20, 4}, .usual_firmware = firmware_5, .outputs = 3,
          .features = economy | no_address_lock}},
        {{.name = "MOS-AL-402", .type = 0x46, .size = {40, 2}, .usual_firmware = firmware_5, .outputs = 3,
          .features = economy | no_address_lock}},
        {{.name = "MOS-AV-162A", .type = 0x32, .shares_type = true, .size = {16, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AV-202A", .type = 0x40, .shares_type = true, .size = {20, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AV-204", .type = 0x45, .size = {20, 4}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AV-402", .type = 0x47, .size = {40, 2}, .glass = Glass::vfd,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AP-162A", .type = 0x3C, .shares_type = true, .size = {16, 2}, .glass = Glass::pled,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AP-202A", .type = 0x41, .shares_type = true, .size = {20, 2}, .glass = Glass::pled,
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock}},
        {{.name = "MOS-AL162F", .type = 0x4F, .shares_type = true, .size = {16, 2},
          .usual_firmware = firmware_5, .outputs = 3, .features = economy | no_address_lock,
          .manuals = {&manual::mos_al162f}}},
    };
    // clang-format on
}

Model economy_unit() {
    return {.shares_type = true,
            .usual_firmware = firmware_5,
            .outputs = 3,
            .features = Feature::economy | Feature::no_address_lock};
}

// As the source of Adafruit's backpack has it [field].
Model compatible_board() {
    return {.usual_firmware = unnumbered, .outputs = 4, .features = Feature::write_only};
}

} // namespace mo::table
