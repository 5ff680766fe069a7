#include "converters/output.hpp"
#include "converters/preview.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "tests/support/converting.hpp"
#include "tests/support/environment.hpp"

#include <cstdlib>
#include <utility>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

const Path terminus = font_folder / "opentype/terminus/terminus-normal.otb";
const Path chinese = font_folder / "truetype/wqy/wqy-microhei.ttc";

TEST_CASE("at every height, letters do not touch, share a baseline, and digits share a width") {
    for (const std::string_view name : {"DejaVuSans.ttf", "DejaVuSerif.ttf", "DejaVuSansMono.ttf"}) {
        for (const int height : {8, 10, 12, 16, 24, 48}) {
            INFO(std::string(name), " at ", height);
            const Font font = glyphs_from(sans.parent_path() / name, {.height = height});
            CHECK(font.height == height);
            CHECK(font.glyph('H').ink_bounds().height * 10 >= height * 6);
            for (char code = '!'; code <= '~'; ++code) {
                CHECK_FALSE(font.glyph(code).blank());
            }
            for (char code = 'a'; code <= 'z'; ++code) {
                // At its own pitch, a small monospaced m has no column to spare.
                const bool too_wide =
                    name == "DejaVuSansMono.ttf" && height <= 12 && (code == 'm' || code == 'w');
                CHECK(font.glyph(code).ink_bounds().right() < font.glyph(code).width() + (too_wide ? 1 : 0));
            }
            for (char code = '1'; code <= '9'; ++code) {
                CHECK(font.glyph(code).width() == font.glyph('0').width());
            }
            for (const char code : {'x', 'n', 'E', '1'}) {
                CHECK(font.glyph(code).ink_bounds().bottom() == font.glyph('H').ink_bounds().bottom());
            }
            CHECK(font.glyph('p').ink_bounds().bottom() > font.glyph('H').ink_bounds().bottom());
            CHECK(line_width(font, to_bytes("a b")) > line_width(font, to_bytes("ab")));
        }
    }
}

// With --size the cell grows to hold the ink, so it shows what the ink is.
TEST_CASE("no ink is lost to the cell, to a negative bearing or to a short advance") {
    for (const Path& source : {sans, sans.parent_path() / "DejaVuSerif-Italic.ttf"}) {
        const std::string text = "Ågjy,ÖOfJ";
        const Converted fitted = font_from(source, {.height = 16, .chars = text});
        CHECK(glyph_for(fitted, "Ö") != glyph_for(fitted, "O"));
        bool whole_at_some_size = false;
        for (int size = 10; size <= 16; ++size) {
            const Converted roomy = font_from(source, {.size = size, .chars = text, .spacing = 9});
            const auto same = [&](std::string_view one) {
                return ink_of(glyph_for(roomy, one)) == ink_of(glyph_for(fitted, one));
            };
            whole_at_some_size = whole_at_some_size ||
                                 std::ranges::all_of(named("Å", "g", "j", "y", ",", "Ö", "f", "J"), same);
        }
        CHECK(whole_at_some_size);
    }
    // A combining accent has no advance, and all its ink to the left of the pen.
    CHECK_FALSE(glyph_for(font_from(sans, {.chars = "x\u0301"}), "\u0301").blank());
}

constexpr std::string_view overhanging_bdf =
    "STARTFONT 2.1\nFONT test\nSIZE 4 72 72\nFONTBOUNDINGBOX 4 4 -1 -1\nSTARTPROPERTIES 5\nPIXEL_SIZE "
    "4\nFONT_ASCENT 3\nFONT_DESCENT 1\n"
    "CHARSET_REGISTRY \"ISO10646\"\nCHARSET_ENCODING \"1\"\nENDPROPERTIES\nCHARS 2\n"
    "STARTCHAR f\nENCODING 102\nSWIDTH 500 0\nDWIDTH 2 0\nBBX 4 2 -1 -1\nBITMAP\n90\n60\nENDCHAR\n"
    "STARTCHAR i\nENCODING 105\nSWIDTH 750 0\nDWIDTH 3 0\nBBX 1 3 1 "
    "0\nBITMAP\n80\n00\n80\nENDCHAR\nENDFONT\n";

TEST_CASE("a bitmap font keeps its pixels, and lists its sizes") {
    const TempFolder folder;
    const Font font = glyphs_from(folder.with("tiny.bdf", overhanging_bdf), {.chars = "fi"});
    CHECK(art(font.glyph('i')) == ".#.\n...\n.#.\n...\n");
    CHECK(art(font.glyph('f')) == "....\n....\n#..#\n.##.\n");
    CHECK(glyphs_from(terminus, {.height = 16}).glyphs ==
          glyphs_from(font_folder / "X11/misc/ter-u16n_unicode.pcf.gz").glyphs);
    CHECK(glyphs_from(terminus, {.height = 12}).glyph('W').size() == Size{6, 12});
    CHECK(says(error_of([] { font_from(terminus, {.height = 13}); }), "12, 14, 16, 18"));
}

TEST_CASE("OTF, WOFF, collections and variable fonts") {
    const FontOptions icon{.height = 24, .chars = "\uF011"};
    for (const std::string_view name :
         {"opentype/font-awesome/FontAwesome.otf", "../fonts-font-awesome/fonts/fontawesome-webfont.woff",
          "../fonts-font-awesome/fonts/fontawesome-webfont.woff2"}) {
        CHECK(glyph_for(font_from(font_folder / name, icon), "\uF011").ink_bounds().height >= 20);
    }
    CHECK(glyphs_from(chinese, {.face = 0}) != glyphs_from(chinese, {.face = 1}));
    CHECK(says(error_of([] { font_from(chinese, {.face = 2}); }), "from 0 to 1"));
    const Path variable = font_folder / "truetype/inter-vf/Inter-roman.var.ttf";
    const auto stem = [&](int weight) {
        return glyphs_from(variable, {.size = 40, .chars = "I", .weight = weight})
            .glyph('I')
            .ink_bounds()
            .width;
    };
    CHECK(stem(900) > 2 * stem(300));
    CHECK(says(error_of([&] { stem(950); }), "100 to 900"));
    CHECK(error_of([] { font_from(sans, {.weight = 700}); }).failure() == Failure::input);
}

TEST_CASE("a font with only a symbol map gives code 41 the glyph at U+F041") {
    // DejaVu Sans with a new cmap at its end: platform 3, encoding 0, format 6, U+F041 to glyph 61, which is
    // Z.
    Bytes file = read_file(sans);
    file.resize(divide_up(file.size(), 4) * 4);
    const Bytes map = hex("0000 0001 0003 0000 0000000C 0006 000C 0000 F041 0001 003D");
    const std::size_t entry = as_text(file).find("cmap");
    for (std::size_t i = 0; i < 4; ++i) {
        file[entry + 8 + i] = static_cast<Byte>(file.size() >> (24 - (8 * i)));
        file[entry + 12 + i] = static_cast<Byte>(map.size() >> (24 - (8 * i)));
    }
    append(file, map);
    const TempFolder folder;
    CHECK(glyphs_from(folder.with("symbol.ttf", file), {.size = 20, .chars = "A"}).glyph(0x41) ==
          glyphs_from(sans, {.size = 20, .chars = "Z"}).glyph('Z'));
}

TEST_CASE("FREETYPE_PROPERTIES changes nothing") {
    const Font usual = glyphs_from(sans);
    for (const char* properties : {"truetype:interpreter-version=40",
                                   "truetype:interpreter-version=35 autofitter:no-stem-darkening=0"}) {
        set_variable("FREETYPE_PROPERTIES", properties);
        CHECK(glyphs_from(sans) == usual);
    }
    set_variable("FREETYPE_PROPERTIES", "");
}

TEST_CASE("code pages, free codes and code 254") {
    CHECK(codes_in(font_from(sans, {.chars = "Łż", .code_page = "cp1250"}).map, "Łż") == hex("A3 BF"));
    const Converted mixed = font_from(sans, {.chars = "温度°C", .fallbacks = {chinese}});
    CHECK(codes_in(mixed.map, "C°度温") == hex("43 80 81 82"));
    CHECK(std::abs(glyph_for(mixed, "温").ink_bounds().bottom() -
                   glyph_for(mixed, "C").ink_bounds().bottom()) <= 2);

    for (const auto& [page, letter] : {std::pair{"cp1251", "ю"}, {"latin-1", "þ"}}) {
        const Converted font = font_from(sans, {.code_page = page});
        CHECK(codes_in(font.map, letter) == hex("7F"));
        CHECK_FALSE(glyph_for(font, letter).blank());
        const CodeMap plain = CodeMap::of_code_page(page);
        const std::string name = letter;
        CHECK(says(error_of([&] { static_cast<void>(codes_in(plain, name)); }), name));
    }
    CHECK(error_of([] { static_cast<void>(codes_in(CodeMap{}, "é")); }).is(reason::missing_character));
    CHECK(error_of([] { font_from(sans, {.code_page = "utf-8"}); }).failure() == Failure::usage);
}

TEST_CASE("missing glyphs are listed, and are an error when strict") {
    Warnings warnings;
    CHECK(font_from(sans, {.chars = "a温"}, warnings).findings.missing == U"温");
    CHECK(warnings.have("温 (U+6E29)"));
    CHECK(says(error_of([] { font_from(sans, {.chars = "a温", .strict = true}); }), "U+6E29"));
}

TEST_CASE("--monospace and --spacing change widths, never ink") {
    const Font usual = glyphs_from(sans);
    const Font even = glyphs_from(sans, {.monospace = true, .spacing = 2});
    const Font tight = glyphs_from(sans, {.spacing = -9});
    for (char code = '!'; code <= '~'; ++code) {
        CHECK(even.glyph(code).width() == usual.widest() + 2);
        CHECK(ink_of(even.glyph(code)) == ink_of(usual.glyph(code)));
        CHECK(ink_of(tight.glyph(code)) == ink_of(usual.glyph(code)));
    }
}

TEST_CASE("every editable or device copy converts back to the same glyphs and map") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        Dice dice(seed);
        Font font{.height = dice.roll(1, 40)};
        for (int count = dice.roll(1, 30); count > 0; --count) {
            font.put(dice.roll(0, 253), count % 5 == 0 ? Bitmap(Size{3, font.height})
                                                       : dice.bitmap({dice.roll(1, 40), font.height}));
        }
        CodeMap map;
        map.assign(U'Ж', 200);
        const TempFolder folder;
        for (const OutputFormat format : {OutputFormat::device, OutputFormat::mogd, OutputFormat::bdf}) {
            for (const Packing packing : {Packing::columns, Packing::rows}) {
                INFO(seed, " as ", name_of(format));
                const Path path = folder.path() / (name_of(format) + ".font");
                write_asset(font, format, packing, path);
                write_map_beside(path, map);
                const Converted back = font_from(path);
                CHECK(std::get<Font>(back.asset).first == font.first);
                CHECK(std::get<Font>(back.asset).glyphs == font.glyphs);
                CHECK(back.map == map);
            }
        }
    }
}

TEST_CASE("glyph pictures are found by code or by character, in either letter case") {
    const TempFolder folder;
    const std::string_view dot = "P1 2 1 1 0";
    for (const std::string name :
         {"glyphs/65.pbm", "glyphs/0x42.PBM", "glyphs/c.pbm", "glyphs/U+0416.pbm", "glyphs/notes.txt"}) {
        static_cast<void>(folder.with(name, dot));
    }
    const Converted font = font_from(folder.path() / "glyphs");
    CHECK(std::get<Font>(font.asset).glyph_count() == 4);
    CHECK(art(sample_text(std::get<Font>(font.asset), font.map, "ABcЖ", no_observer())) == "#.#.#.#.\n");

    write_asset(builtin_font(), OutputFormat::mogd, Packing::rows, folder.path() / "Small.mgf");
    std::filesystem::rename(folder.path() / "Small/65.bmp", folder.path() / "Small/65.BMP");
    CHECK(glyphs_from(folder.path() / "Small.mgf") == builtin_font());
}

TEST_CASE("a device font of 25 bytes is not taken for a mogd font") {
    const TempFolder folder;
    const Bytes file = manual_font();
    CHECK(glyphs_from(folder.with("hij.mgf", file)).glyph_count() == 3);
    CHECK(
        says(error_of([&] { font_from(folder.with("cut.mgf", ByteView(file).first(22))); }), "at offset 10"));
    Source seven_tables("font.otb", hex("0001 0000 0007 0040 0002 0030"));
    CHECK_FALSE(read_device_file(seven_tables));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
