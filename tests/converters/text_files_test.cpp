#include "converters/manifest/build.hpp"
#include "converters/script/script_text.hpp"
#include "libmo/formats/emulator_image.hpp"
#include "libmo/text/characters.hpp"
#include "tests/support/converting.hpp"
#include "tests/support/support.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

/// The forms in which people's tools save a text of ASCII and Latin-1.
std::vector<Bytes> saved_forms(const std::string& text) {
    std::vector<Bytes> forms{
        to_bytes(text), to_bytes("\xEF\xBB\xBF" + text), hex("FF FE"), hex("FE FF"), {}, {}};
    for (const char32_t character : from_utf8(text)) {
        const auto byte = static_cast<Byte>(character);
        append(forms[2], Bytes{byte, 0});
        append(forms[3], Bytes{0, byte});
        forms[4].push_back(byte);
        append(forms[5], to_bytes(character == '\n' ? "\r\n" : to_utf8(character)));
    }
    return forms;
}

Script script_from(const Bytes& text, const std::string& name = "test.mos", ScriptUse use = ScriptUse::live) {
    Source source(name, text);
    return read_script(source, {commands_of("GLK240128-25"), use}, no_observer());
}

TEST_CASE("a script gives the same bytes however it was saved") {
    for (const Bytes& form : saved_forms("# A comment\nCLEAR\ncodepage latin1\n\ntext \"é#\\\"\" 10, # "
                                         "more\nFill_Rect 1, 2, 3, 0x4, 5h,\n")) {
        CHECK(script_from(form).sent_bytes() == hex("FE 58 E9 23 22 0A FE 78 01 02 03 04 05"));
    }
    for (const Bytes& form : saved_forms("sendnumeric 254, 55,\nReadByteCompare 114\n")) {
        const Script script = script_from(form, "test.txt");
        CHECK(script.sent_bytes() == hex("FE 37"));
        CHECK(std::get<Script::Expect>(script.steps.at(1).action).bytes == Bytes{114});
    }
    CHECK(script_from(hex("636F646570616765 20 637031323531 0A 7465787420 22 C6 22")).sent_bytes() ==
          hex("C6"));
}

TEST_CASE("a script's errors all come at once, with their lines") {
    const Error error = error_of([] {
        script_from(to_bytes("clear\ncirle 1 2 3\npixel 1\ntext \"open\ntext \"\\xFE\"\nupload-font 1 2\n"));
    });
    CHECK(error.failure() == Failure::input);
    for (const std::string_view words :
         {"5 problems", "line 2: unknown command 'cirle' (did you mean 'circle'?)", "line 3",
          "line 4: the closing quote", "line 5: text cannot hold byte 254", "line 6"}) {
        CHECK(says(error, words));
    }
    CHECK(says(error_of([] { script_from({}); }), "empty"));
    CHECK(error_of([] { script_from(to_bytes("touch-mode region")); }).failure() == Failure::unsupported);
    CHECK(says(error_of([] { script_from(to_bytes("SendNumeric 1\nSendString hi"), "a.mts"); }),
               "line 2: unknown MOGD# verb 'SendString'"));
}

TEST_CASE("in a stored script, a wait becomes the display's own delay") {
    CHECK(script_from(to_bytes("wait 2500"), "a.mos", ScriptUse::stored).sent_bytes() ==
          hex("FE FB D0 07 FE FB F4 01"));
    CHECK(says(error_of([] { script_from(to_bytes("expect 1"), "a.mos", ScriptUse::stored); }),
               "cannot compare"));
}

TEST_CASE("a script's text takes the map of the font that will show it") {
    std::vector<int> asked;
    const auto codes = [&](const std::string& text) {
        // Font N has é at the code 0x80 + N.
        const FontMaps font_maps = [&](int font) {
            CodeMap map;
            map.assign(U'é', low_byte(0x80 + asked.emplace_back(font)));
            return map;
        };
        Source source("test.mos", to_bytes(text));
        const Script script = read_script(
            source, {.commands = commands_of("GLK240128-25"), .font_maps = font_maps}, no_observer());
        return std::get<Script::Send>(script.steps.back().action).bytes;
    };
    CHECK(codes("font 2\ntext \"e\" # é") == hex("65"));
    CHECK(codes("codepage latin1\nfont 2\ntext \"é\"") == hex("E9"));
    CHECK(asked.empty());
    CHECK(codes("font 2\ntext \"é\"\nfont 3\ntext \"é\"\nfont 2\ntext \"é\\né\"") == hex("82 0A 82"));
    CHECK(asked == std::vector{2, 3});

    const std::string areas =
        "font 2\nwindow-init 1 0 0 50 50 4 0 0 0\nlabel-init 1 0 0 50 50 top left 5 off 0\n";
    CHECK(codes(areas + "text-extents \"é\"") == hex("FE 29 82 00"));
    CHECK(codes(areas + "label 1 \"é\"") == hex("FE 2E 01 85 00"));
    CHECK(codes(areas + "window 1\ntext \"é\"") == hex("84"));
    CHECK(codes(areas + "window 1\nfont 6\nwindow 0\ntext \"é\"") == hex("82"));
    for (const char* in_no_known_font :
         {"label 2 \"é\"", "window 2\ntext \"é\"", "reset\ntext \"é\"", "echo \"é\""}) {
        CHECK(says(error_of([&] { codes(areas + in_no_known_font); }), "no code for é"));
    }
}

TEST_CASE("a display that fails while a script is checked is not blamed on the script") {
    const FontMaps silent = [](int) -> CodeMap { throw Error(Failure::silent, "no answer"); };
    Source source("test.mos", to_bytes("font 2\ntext \"é\""));
    const ScriptContext context{.commands = commands_of("GLK240128-25"), .font_maps = silent};
    CHECK(error_of([&] { read_script(source, context, no_observer()); }).failure() == Failure::silent);
}

TEST_CASE("a manifest gives the same content however it was saved") {
    const TempFolder folder;
    static_cast<void>(folder.with("Art/new/tick.pbm", "P1 2 1 1 0"));
    const std::string text = R"({ // a comment
        "Version": 1, "MODEL": "glk19264-7t-1u", /* another */
        "files": [{"type": "Bitmap", "id": "0x10", "source": "art\new\TICK.pbm", "invert": true, "crop": [0, 0, 2.0, 1],},],
        "settings": {"baud": 9600, "Customer_Data": "é, // no remark", "auto-scroll": false,},
    })";
    for (const Bytes& form : saved_forms(text)) {
        const Manifest manifest = read_manifest(folder.with("manifest.json", form), no_observer());
        const Content content = build(manifest, identity_of(*manifest.model), no_observer()).content;
        CHECK(content.files == std::vector<StoredFile>{{{FileType::bitmap, 16}, hex("02 01 40")}});
        REQUIRE(content.settings.size() == 3);
        CHECK(content.settings[1].value == "é, // no remark");
        CHECK(content.settings[2].setting->name == "baud");
    }
}

TEST_CASE("a manifest's errors all come at once, with line, key and nearest name") {
    const TempFolder folder;
    const Path path = folder.with("bad.json", R"({
        "modle": "GLK240128-25",
        "files": [
            {"type": "font", "id": 3, "source": "builtin"},
            {"type": "font", "id": 3, "source": "builtin"},
            {"type": "bitmap", "id": 1, "source": "a.png",
             "dihter": "bayer", "threshold": 999},
            {"type": "font", "source": "builtin"}
        ],
        "settings": {"contrst": 1}
    })");
    const Error error = error_of([&] { read_manifest(path, no_observer()); });
    for (const std::string_view words :
         {"line 2: unknown key 'modle' (did you mean 'model'?)",
          "line 5: font 3 is a duplicate of the one on line 4",
          "line 7: unknown key 'dihter' (did you mean 'dither'?)", "line 7: \"threshold\"",
          "line 8: the key \"id\" is missing", "line 10: unknown key 'contrst' (did you mean 'contrast'?)"}) {
        CHECK(says(error, words));
    }
    CHECK(says(error_of([&] {
                   read_manifest(folder.with("a.json", "{\n\"files\": []\n\"model\": 1}"), no_observer());
               }),
               "line 3"));
    CHECK(says(error_of([&] {
                   read_manifest(folder.with("a.json", "{\"version\": 1,\n\"version\": 1}"), no_observer());
               }),
               "line 2: the key \"version\" is given twice"));
    CHECK(says(error_of([&] { read_manifest(folder.with("a.json", "{\"version\": 2}"), no_observer()); }),
               "newer mo"));
}

TEST_CASE("the samples of version 1 of our formats open whole") {
    CHECK(codes_in(CodeMap::read(Source(sample("map-v1.map")), no_observer()), "A°ю") == hex("41 80 7F"));
    CHECK(art(decode_characters(read_file(sample("characters-v1.mgc"))).picture(0).cropped({0, 0, 15, 1})) ==
          "#####.....#...#\n");
    CHECK(decode_emulator_image(read_file(sample("image-v1.bin"))) ==
          std::vector<StoredFile>{{{FileType::animation, 258}, hex("AA BB")}});
    const Content content = build(read_manifest(sample("manifest-v1.json"), no_observer()),
                                  unit_named("GLK240128-25"), no_observer())
                                .content;
    CHECK(content.files.at(0).content.size() == 4 + (10 * (3 + 7)));
    CHECK(content.files.at(1).content == hex("FE 58 48 69 FE FB 64 00"));
    CHECK(content.settings.size() == 3);
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
