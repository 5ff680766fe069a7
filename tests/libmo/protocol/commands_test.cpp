#include "libmo/protocol/notation.hpp"
#include "libmo/protocol/parser.hpp"
#include "libmo/protocol/replies.hpp"
#include "libmo/protocol/settings.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("protocol");

TEST_CASE("commands have the bytes of the manuals and of the corrections to them") {
    struct Row {
        std::string_view model, firmware, line, bytes;
    };
    const Row rows[] = {
        {"GLK24064-25", "legacy", "baud 115200", "FE 39 8A"},
        {"GLK24064-25", "8.6", "baud 14400", "FE 39 8A"},
        {"GLK24064-25", "5.9", "baud 115200", "FE 39 10"},
        {"LK204-25", "5.9", "baud 57600", "FE 39 10"},
        {"LK204-25", "2.0", "baud 1200", "FE 39 FF"},
        {"GLK24064-25", "legacy", "gpo-on", "FE 56"},
        {"GLK12232-25-SM", "legacy", "gpo-on 2", "FE 56 02"},
        {"GLK240128-25", "8.6", "gpo-on 6", "FE 57 06"},
        {"LCD2041", "", "gpo-on", "FE 57"},
        {"GLK240128-25", "8.4", "font 3", "FE 31 03"},
        {"GLK240128-25", "8.5", "font 259", "FE 31 03 01"},
        {"GLK19264-7T-1U", "5.9", "bitmap 2 3 4", "FE 62 02 03 04"},
        {"GLK240128-25", "8.1", "bitmap 2 3 4", "FE 62 02 00 03 04"},
        {"GLK240128-25", "8.3", "animation 1 2 3 4", "FE C1 01 02 00 03 04"},
        {"GLK240128-25", "8.4", "animation 1 3 4", "FE C1 01 03 04"},
        {"GLK240128-25", "8.3", "scripted-key 0 1 2 3 4", "FE 8E 00 01 02 03 00 04 00"},
        {"GLK240128-25", "8.4", "scripted-key 0 1 2 3 4", "FE 8D 00 01 02 03 00 04 00"},
        {"GLK240128-25", "8.2", "strip-shift 129", "FE 6B 81"},
        {"GLK240128-25", "8.3", "chart 1 -2", "FE 6F 01 FE FF"},
        {"GLK24064-25", "legacy", "delete-file bitmap 7", "FE AD 05 07"},
        {"GLK240128-25", "8.6", "delete-file bitmap 7", "FE AD 01 07 00"},
        {"GLK240128-25", "8.6", "label 3 'Hi", "FE 2E 03 48 69 00"},
        {"GLK240128-25", "8.6", "echo 'Hi 0", "FE FF 03 00 48 69 00"},
        {"GLK240128-25", "8.6", "label-init 1 2 3 4 5 middle right 6 on 7",
         "FE 2D 01 02 03 04 05 01 02 06 00 01 07"},
        {"GLK240128-25", "8.6", "reset", "FE FD 4D 4F 75 6E"},
        {"GLK240128-25", "8.6", "save-lock 68h", "FE CB F5 A0 68"},
        {"GLC24064", "", "purge", "FE 21 59 21"},
        {"GLK240128-25", "8.6", "xmodem-upload-file 1 bitmap 65536", "FE DC 85 06 30 01 00 01 00 00 01 00"},
        {"LCD2041", "", "define-char 0 12 18 18 12 0 0 0 0", "FE 4E 00 0C 12 12 0C 00 00 00 00"},
        {"LCD2041", "", "horizontal-bar 1 2 left 0x64", "FE 7C 01 02 01 64"},
    };
    for (const Row& row : rows) {
        CAPTURE(std::string(row.line));
        CHECK(bytes_for(commands_of(row.model, row.firmware), row.line) == hex(row.bytes));
    }
}

TEST_CASE("no unit has two commands of one name, or whose opcodes could be confused") {
    for (const Model& model : all_models()) {
        for (const std::string_view version : {"", "2.0", "5.4", "8.0", "8.2", "8.3", "8.4", "8.5"}) {
            const auto& commands = CommandSet::of(identity_of(model, version)).all();
            int clashes = 0;
            for (const Command& a : commands) {
                for (const Command& b : commands) {
                    clashes += &a != &b && (a.op == b.op || (b.sent_as == nullptr &&
                                                             starts_with(a.opcode, as_text(b.opcode))))
                                   ? 1
                                   : 0;
                }
            }
            CHECK_MESSAGE(clashes == 0, to_string(identity_of(model, version)));
        }
    }
}

TEST_CASE("arguments and firmware are checked") {
    const CommandSet& commands = commands_of("GLK240128-25", "8.2");
    const auto failure = [&](std::string_view line) { return error_of([&] { bytes_for(commands, line); }); };
    CHECK(says(failure("pixel 240 0"), "x must be 0 to 239"));
    CHECK(says(failure("i2c-address 81"), "steps of 2"));
    CHECK(says(failure("baud 16"), "one of 9600"));
    CHECK(says(failure("line 1 2 3"), "line X1 Y1 X2 Y2"));
    CHECK(says(failure("cirle 1 2 3"), "did you mean 'circle'"));
    CHECK(failure("circle 1 2 3").failure() == Failure::unsupported);
    CHECK(says(failure("circle 1 2 3"), "v8 from 8.3"));
}

TEST_CASE("a stream is cut into commands, text and unknown opcodes") {
    const CommandSet& commands = commands_of("GLK240128-25");
    CHECK(parse_front(commands, hex("FE 64 00 00 09 01 FF")).kind == Parsed::Kind::incomplete);
    CHECK(parse_front(commands, hex("FE 64 00 00 09 01 FF 80 41")).length == 8);
    CHECK(parse_front(commands, hex("FE 21 59")).kind == Parsed::Kind::incomplete);
    CHECK(parse_front(commands, hex("FE 21 59 22")).kind == Parsed::Kind::unknown);
    CHECK(parse_front(commands, hex("41 FE")).kind == Parsed::Kind::text);
}

TEST_CASE("models are found whatever their case and ordering suffixes") {
    CHECK(model_named("glk240128-25-wb-vpt-e").type == 0x72);
    CHECK(model_named("GLK240128-25-USB-WB").type == 0x6C);
    CHECK(model_named("GLK19264A-7T-1U-FGW").type == 0x2A);
    CHECK(says(error_of([] { model_named("GLK240128-52"); }), "GLK240128-25"));
}

TEST_CASE("the dialect follows from the version and from FE 35, not from the type") {
    const auto named = [](Answers answers) {
        const auto unit = identity_from(answers);
        return unit ? unit->name() + " " + name_of(unit->dialect) : "unknown";
    };
    CHECK(named({0x15, {0x81}}) == "GLK24064-25 v8");
    CHECK(named({0x15, {0x80}, 16}) == "GLK24064-25 v5");
    CHECK(named({0x15, {0x52}, 2}) == "GLK24064-25 legacy");
    CHECK(named({0x10, {0x20}, 2}) == "GLC12232 legacy");
    CHECK(named({0x10, {0x73}, 16}) == "OK162-12 character");
    CHECK(named({0xFF, {0x86}}) == "unknown");
}

TEST_CASE("directories and screens are read in every form that is known") {
    const auto v5 =
        read_directory(traits_of(unit_named("GLK19264-7T-1U")), hex("08 01 88 03 00 7F FF FF 32 81 02 06"));
    CHECK(v5 == std::vector<FileEntry>{{{FileType::font, 1}, 904}, {{FileType::bitmap, 1}, 1538}});
    const auto v8 = read_directory(traits_of(unit_named("GLK240128-25")),
                                   hex("00 00 FF FF FF FF FF FF 10 00 FF 43 01 00 01 00"));
    CHECK(v8 == std::vector<FileEntry>{{{FileType::animation, 1023}, 65537}});

    const Bitmap screen =
        from_art("#.........\n..........\n.........#\n..........\n..........\n..........\n");
    for (const std::string_view reply :
         {"0A 06 80 00 00 04 00 00 00 00", "80 00 00 04 00 00 00 00", "0A 06 8000 0000 0040 0000 0000 0000",
          "8000 0000 0040 0000 0000 0000"}) {
        CHECK(read_screen({10, 6}, hex(reply)) == screen);
    }
    CHECK_FALSE(read_screen({10, 6}, hex("80 00")));
}

TEST_CASE("a setting is saved by whatever means the dialect has") {
    const auto saving = [](std::string_view model, std::string_view name, std::string_view value) {
        Bytes bytes;
        for (const Call& call : calls_for(commands_of(model), setting_named(name), value, Keep::saved)) {
            append(bytes, encode(call));
        }
        return bytes;
    };
    CHECK(saving("GLK24064-25", "contrast", "140") == hex("FE 91 8C"));
    CHECK(saving("GLK240128-25", "debounce", "9") == hex("FE 93 01 FE 55 09 FE 93 00"));
    CHECK(saving("GLK240128-25", "startup-gpo", "1:on,3=off") == hex("FE C3 01 01 FE C3 03 00"));
    CHECK(saving("GLK240128-25", "lock", "address,files") == hex("FE CB F5 A0 28"));
    // 16e6 / (8 x 31250) - 1 = 63.
    CHECK(saving("GLK19264-7T-1U", "baud", "31250") == hex("FE A4 3F 00"));
    CHECK(saving("GLK240128-25", "baud", "31250") == hex("FE A4 12 7A 00 00"));
    CHECK(error_of([&] { saving("GLK24064-25", "debounce", "9"); }).failure() == Failure::unsupported);
    CHECK(error_of([&] { saving("GLK24064-25", "baud", "38400"); }).failure() == Failure::unsupported);
    CHECK(says(error_of([&] { saving("LCD2041", "baud", "9600"); }), "J2"));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
