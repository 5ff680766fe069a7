// Each family's bytes and limits, as its own manual gives them. docs/reference/models.md names the pages.
#include "libmo/protocol/key_map.hpp"
#include "libmo/protocol/settings.hpp"
#include "tests/support/support.hpp"

#include <set>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("protocol");

/// A line of a script, or `set NAME VALUE` or `save NAME VALUE`.
Bytes sent_for(const CommandSet& commands, std::string_view line) {
    const auto words = split(line, ' ');
    if (words[0] != "set" && words[0] != "save") {
        return bytes_for(commands, line);
    }
    Bytes bytes;
    for (const Call& call :
         calls_for(commands, setting_named(words[1]), line.substr(words[0].size() + words[1].size() + 2),
                   words[0] == "save" ? Keep::saved : Keep::until_power_off)) {
        append(bytes, encode(call));
    }
    return bytes;
}

constexpr std::string_view lacks = "lacks";
constexpr std::string_view past_limit = "past a limit";

void check_family(std::string_view model, std::string_view firmware,
                  const std::vector<std::pair<std::string_view, std::string_view>>& lines) {
    const CommandSet& commands = commands_of(model, firmware);
    for (const auto& each : lines) {
        const std::string_view line = each.first;
        CAPTURE(to_string(commands.unit()));
        CAPTURE(std::string(line));
        if (each.second == lacks || each.second == past_limit) {
            CHECK(error_of([&] { sent_for(commands, line); }).failure() ==
                  (each.second == lacks ? Failure::unsupported : Failure::usage));
        } else {
            CHECK(sent_for(commands, line) == hex(each.second));
        }
    }
}

// clang-format off
TEST_CASE("the LCD family") {
    check_family("LCD2021", "", {{"gpo-on 1", "FE 56 01"}, {"gpo-on", "FE 56 01"}, {"gpo-off", "FE 57 01"},
        {"gpo-on 2", past_limit}, {"backlight-on 100", "FE 42 64"}, {"backlight-on 101", past_limit},
        {"vertical-bar 20 16", "FE 3D 14 10"}, {"vertical-bar 1 17", past_limit}, {"brightness 9", lacks},
        {"large-digit 1 1", lacks}, {"remember on", lacks}});
    check_family("LCD0821", "", {{"gpo-on", "FE 56"}, {"gpo-off", "FE 57"}});
    check_family("LCD0821", "5.0", {{"gpo-on", "FE 57 01"}, {"startup-gpo 1 on", "FE C3 01 01"},
        {"medium-digits-init", "FE 6D"}, {"large-digits-init", lacks}});
    check_family("LCD2041", "", {{"gpo-on", "FE 57"}, {"large-digit 18 9", "FE 23 12 09"},
        {"large-digit 19 9", past_limit}, {"horizontal-bar 1 1 right 100", "FE 7C 01 01 00 64"},
        {"horizontal-bar 1 1 right 101", past_limit}, {"backlight-on 180", "FE 42 B4"},
        {"backlight-on 181", past_limit}, {"baud 9600", lacks}, {"startup-screen 'Hi", lacks},
        {"save contrast 9", lacks}});
    check_family("LCD4041", "", {{"baud 9600", "FE 39 20"}, {"i2c-address 82", "FE 33 52"},
        {"flow-on 16 8", "FE 3A 10 08"}, {"flow-on 80 8", past_limit}, {"read-version", "FE 36"},
        {"horizontal-bar 1 1 right 200", "FE 7C 01 01 00 C8"}, {"remember on", lacks}, {"brightness 9", lacks}});
    CHECK(sent_for(commands_of("LCD4041"), "startup-screen 'Hi").size() == 2 + 160);
}

TEST_CASE("the LK family") {
    check_family("LK204-25", "7.3", {{"medium-digit 3 20 7", "FE 6F 03 14 07"}, {"typematic-delay 10", "FE 9F 0A"},
        {"typematic-interval 2", "FE 9E 02"}, {"baud-divisor 63", "FE A4 3F 00"}, {"set baud 31250", "FE A4 3F 00"},
        {"one-wire-search", "FE C8 02"}, {"one-wire 1 16 8 0xCC 0x44", "FE C8 01 01 10 08 CC 44"},
        {"gpo-on 6", "FE 57 06"}, {"gpo-on 7", past_limit}, {"gpo-on", past_limit}, {"startup-gpo 7 on", past_limit},
        {"lock 216", "FE CA F5 A0 D8"}, {"lock 32", past_limit}, {"lock 1", past_limit},
        {"set lock all", "FE CA F5 A0 D8"}, {"set lock settings,files", "FE CA F5 A0 10"}, {"set lock files", lacks},
        {"i2c-address 0", past_limit}, {"backlight-colour 1 2 3", lacks}, {"flow-off", lacks}, {"reset", lacks},
        {"save cursor underline", "FE 93 01 FE 54 FE 4A FE 93 00"}, {"set cursor both", "FE 4A FE 53"},
        {"save reply-protocol i2c", "FE 93 01 FE A0 00 FE 93 00"}});
    CHECK(sent_for(commands_of("LK204-25"), "set keys 12 _3") ==
          to_bytes("\xFE\xD5" "12CDEF3HIJKLMNOPQRSTUVWXYabcdefghijklmnopqrstuvwxy"));
    check_family("LK202-25", "", {{"large-digit 1 1", lacks}, {"gpo-on 1", "FE 57 01"}});
    check_family("LK202-25", "1.0", {{"gpo-on 5", "FE 56 05"}, {"gpo-off 5", "FE 57 05"}});
    check_family("LK202-25", "3.0", {{"gpo-on 5", "FE 57 05"}, {"save line-wrap off", "FE 93 01 FE 44 FE 93 00"},
        {"startup-gpo 6 on", "FE C3 06 01"}, {"startup-char 1 1 2 3 4 5 6 7 8", "FE C2 01 01 02 03 04 05 06 07 08"},
        {"load-chars 1", lacks}, {"lock 0", lacks}, {"set keys 1", lacks}});
    check_family("LK162-12", "", {{"gpo-on 7", "FE 57 07"}, {"horizontal-bar 1 1 right 81", past_limit}});
}

TEST_CASE("the VK and VFD family") {
    check_family("VK204-25", "", {{"set brightness 255", "FE 59 00"}, {"set brightness 192", "FE 59 00"},
        {"set brightness 191", "FE 59 01"}, {"set brightness 64", "FE 59 02"}, {"set brightness 0", "FE 59 03"},
        {"save brightness 128", "FE 91 01"}, {"set brightness 256", past_limit}, {"vfd-brightness 4", past_limit},
        {"save contrast 9", lacks}, {"set contrast 9", lacks}, {"brightness 9", lacks}, {"save-brightness 9", lacks}});
    check_family("VK204-25-USB", "", {{"backlight-on 90", "FE 42 5A"}, {"backlight-on 91", past_limit}});
    check_family("VK202-25", "2.0", {{"set brightness 255", "FE 59 03"}, {"set brightness 0", "FE 59 00"}});
    check_family("VFD2021", "", {{"set brightness 255", "FE 59 03"}, {"gpo-on", "FE 56 01"}});
    check_family("VFD2041", "", {{"set brightness 255", "FE 59 00"}, {"save brightness 255", lacks}});
    check_family("VFD2041", "5.0", {{"save brightness 0", "FE 91 03"}});
    for (const Model& model : all_models()) {
        const CommandSet& commands = CommandSet::of(identity_of(model));
        const bool is_vfd = model.name.starts_with('V') || model.name.find("-AV") != std::string::npos ||
                            model.name.find(" VK") != std::string::npos;
        CHECK_MESSAGE(commands.has(Op::vfd_brightness) == is_vfd, model.name);
        CHECK_MESSAGE(!(is_vfd && (commands.has(Op::brightness) || commands.has(Op::contrast))), model.name);
    }
}

TEST_CASE("the PK and OK family") {
    check_family("PK162-12", "", {{"set brightness 200", "FE 99 C8"}, {"backlight-on 101", past_limit},
        {"lock 0x50", "FE CA F5 A0 50"}, {"lock 8", past_limit}, {"set lock address,settings", lacks}});
    check_family("PK202-25", "2.0", {{"medium-digit 0 1 5", "FE 6F 00 01 05"}, {"startup-gpo 6 on", "FE C3 06 01"},
        {"set flow-control software", "FE 3A 14 28"}});
    check_family("OK202-25", "", {{"save brightness 200", "FE 98 C8"}, {"set contrast 9", lacks}});
}

TEST_CASE("the -24-USB and -7T families") {
    check_family("LK202-24-USB", "", {{"fan-power 3 128", "FE C0 03 80"}, {"fan-power 4 128", past_limit},
        {"read-fan 1", "FE C1 01"}, {"fan-frequency 15", "FE C4 0F"}, {"startup-fan-frequency 6", "FE C5 06"},
        {"set startup-gpo 1:on,2:64,6:off", "FE C3 01 FF FE C3 02 40 FE C3 06 00"}, {"load-chars 1", lacks},
        {"save-char 0 0 1 2 3 4 5 6 7 8", lacks}, {"save contrast 9", "FE 91 09"}, {"save flow-control none", lacks}});
    check_family("LK202-24-USB", "2.0", {{"fan-frequency 6", lacks}});
    check_family("LK204-24-USB", "", {{"fan-power 4 255", "FE C0 04 FF"}, {"fan-frequency 6", "FE C4 06"},
        {"large-digits-init", lacks}, {"medium-digits-init", lacks}});
    check_family("LK204-7T-1U", "", {{"set backlight-colour 1,2,3", "FE 82 01 02 03"}});
    check_family("LK162A-4T", "8.4", {{"reset", "FE FD 4D 4F 75 6E"}});
}

TEST_CASE("the MOS and X-board family, and compatible boards") {
    check_family("MOS-AL162F", "", {{"set lock all", "FE CA F5 A0 D0"}, {"lock 8", past_limit},
        {"save contrast 9", "FE 91 09"}, {"cursor 17 1", past_limit}, {"poll-key", lacks}});
    check_family("MOU-AV204C", "", {{"set brightness 255", "FE 59 00"}, {"cursor 20 4", "FE 47 14 04"}});
    check_family("XBoard-S-40x2", "", {{"cursor 40 2", "FE 47 28 02"}, {"cursor 1 3", past_limit}});
    check_family("compatible-16x2", "", {{"gpo-on 4", "FE 57 04"}, {"gpo-on 5", past_limit},
        {"set backlight-colour 1,2,3", "FE D0 01 02 03"}, {"screen-size 20 4", "FE D1 14 04"},
        {"remember on", lacks}, {"read-type", lacks}, {"lock 0", lacks}, {"horizontal-bars-init", lacks},
        {"save cursor block", lacks}});
}

TEST_CASE("the graphic families") {
    check_family("GLK24064-25", "legacy", {{"bar-init 0 left 1 2 3 4", "FE 67 00 01 01 02 03 04"},
        {"bar-init 0 left 3 2 1 4", past_limit}, {"bar-init 0 left 1 4 3 2", past_limit},
        {"flow-on 95 0", "FE 3A 5F 00"}, {"flow-on 96 0", past_limit}, {"strip-shift 6", "FE 6B 06"},
        {"strip-shift 7", past_limit}, {"strip-shift 127", past_limit}, {"strip-shift 134", "FE 6B 86"}});
    check_family("GLK24064-25", "5.9", {{"save font 2", "FE 93 01 FE 31 02 FE 93 00"}, {"flow-mode none", lacks},
        {"flow-trigger 0", lacks}, {"set flow-control hardware", lacks}, {"set flow-control none", "FE 3B"},
        {"flow-on 1 128", past_limit}, {"backlight-colour 1 2 3", lacks}});
    check_family("GLK24064-16-1U", "7.0", {{"backlight-colour 1 2 3", "FE 82 01 02 03"}});
    check_family("GLK19264A-7T-1U", "", {{"bitmap 259 0 0", "FE 62 03 01 00 00"}, {"auto-backlight 11", "FE 9D 0B"},
        {"auto-backlight 4", past_limit}, {"set flow-control hardware,2", "FE 3E 02 FE 3F 02"},
        {"set flow-control software,16,32", "FE 3A 10 20 FE 3F 01"}, {"set flow-bytes 17,19", "FE 3C 11 13"},
        {"set flow-control software,32,16", past_limit}, {"set flow-control software,0,16", past_limit}});
    check_family("GLK240128-25", "", {{"save backlight-colour 1,2,3", lacks}, {"set auto-backlight 2", lacks},
        {"save font 2", lacks}, {"gpo-on 7", past_limit}, {"chart 0 40000", "FE 6F 00 40 9C"},
        {"chart 0 -2", "FE 6F 00 FE FF"}, {"chart 0 65536", past_limit},
        {"chart-init 0 0 0 9 9 0 50000 1 230 0", "FE 6E 00 00 00 09 09 00 00 50 C3 01 E6 00 00"},
        {"chart-init 0 0 0 9 9 0 5 1 7 0", past_limit}, {"chart-init 0 0 0 9 9 0 5 1 16 0", past_limit},
        {"read-scratchpad 255 1", "FE CD FF 00 01 00"}, {"read-scratchpad 255 2", past_limit},
        {"scratchpad 255 1 2", past_limit}});
    check_family("GLT240128", "", {{"region 0 200 100 40 28 1 2", "FE 84 00 C8 64 28 1C 01 02"},
        {"region 0 200 100 41 28 1 2", past_limit}, {"region 0 200 100 40 29 1 2", past_limit},
        {"slider 0 horizontal-min 200 0 41 9 3 0 9", past_limit}, {"scripted-button 0 200 0 41 9 1 1 2", past_limit}});
}
// clang-format on

TEST_CASE("a name is read as it is ordered or printed") {
    const std::pair<std::string_view, std::string_view> names[] = {
        {"GLK19264A-7T-1U-USB-WB-E", "GLK19264A-7T-1U-USB (firmware 8.6, v8)"},
        {"GLK12232A-25-SM", "GLK12232A-25-SM (firmware 8.6, v8)"},
        {"glk24064a-25", "GLK24064A-25 (firmware 8.6, v8)"},
        {"GLK12232-25-SM-USB", "GLK12232-25-SM-USB (firmware 5.9, v5)"},
        {"GLK24064-25-WB-USB", "GLK24064-25-USB (firmware 8.6, v8)"},
        {"GLK24064R-25-1U", "GLK24064R-25-1U (firmware 8.6, v8)"},
        {"GLT24064R-1U-TCI", "GLT24064R-1U (firmware 8.6, v8)"},
        {"LK204-25-R-VPT-422-E", "LK204-25-422 (firmware 5.9, character)"},
        {"LK204-25-PC", "LK204-25PC (firmware 5.9, character)"},
        {"VK204-25PC", "VK204-25PC (firmware 5.9, character)"},
        {"MOS-AL162A", "MOS-AL-162A (firmware 5.9, character)"},
        {"moi-al-202c", "MOI-AL202C (firmware 5.9, character)"},
        {"X-board-U-20x4", "XBoard-U-20x4 (firmware 5.9, character)"},
        {"Compatible-16X2", "compatible-16x2"}};
    for (const auto& [typed, meant] : names) {
        CHECK(to_string(unit_named(typed)) == meant);
        CHECK(&model_named(unit_named(typed).name()) == &model_named(typed));
    }
    for (const std::string_view typed :
         {"compatible", "compatible-0x2", "compatible-41x2", "compatible-16x", "MOS-AL"}) {
        CHECK(error_of([&] { model_named(typed); }).failure() == Failure::usage);
    }
}

TEST_CASE("67 models rest on a manual, and none on two of one era") {
    const auto with_manual = std::ranges::count_if(
        all_models(), [](const Model& model) { return model.evidence() != Evidence::type_list; });
    // 77 name one. Six of those have only its cover, and four are DevDevils.
    CHECK(with_manual == 67);
    for (const Model& model : all_models()) {
        std::set<Era> eras;
        for (const Manual* manual : model.manuals) {
            CHECK_MESSAGE((manual == nullptr || eras.insert(manual->era).second), model.name);
        }
    }
}

TEST_CASE("a key map is written as rows, and read back from them") {
    constexpr Size matrix{5, 5};
    const KeyMap keys{{1, '_'}, {2, '\r'}, {4, ' '}, {12, '\\'}, {15, '"'}, {24, '9'}};
    const Names rows{R"(_\x5F\r_\x20)", "_", R"(__\\)", R"(\x22)", "____9"};
    CHECK(rows_of(keys, matrix) == rows);
    CHECK(read_key_map(join(rows, "\n"), matrix) == keys);
    for (const std::string_view bad : {"123456", "1 2 3 4 5 6", "é", "\\x00", "\\x80", "_", "\\q"}) {
        CHECK(error_of([&] { read_key_map(bad, matrix); }).failure() == Failure::usage);
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
