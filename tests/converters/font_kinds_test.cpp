// The kinds of font that people bring, each made here so that its right result is known.
#include "libmo/formats/builtin_font.hpp"
#include "tests/support/converting.hpp"
#include "tests/support/font_maker.hpp"

#include <fmt/format.h>

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("converters");

const Bitmap letter_m = from_art("#...#.\n##.##.\n#.#.#.\n#...#.\n#...#.\n#...#.\n#...#.\n#...#.");

/// The built-in font as outlines: 7 rows, of which one is under the baseline.
MadeFont builtin_as_outlines(int em, PixelStyle style) {
    MadeFont font{em};
    style.descent = 1;
    for (char32_t code = ' '; code <= '~'; ++code) {
        font.glyphs.push_back(glyph_from(code, builtin_font().glyph(static_cast<int>(code)), style));
    }
    return font;
}

void check_exact(const Converted& font, int times) {
    const auto& made = std::get<Font>(font.asset);
    const int top = made.glyph('H').ink_bounds().y - (times * builtin_font().glyph('H').ink_bounds().y);
    for (int code = ' '; code <= '~'; ++code) {
        const Bitmap drawn = builtin_font().glyph(code).scaled(times);
        CHECK(art(made.glyph(code)) == art(drawn.cropped({0, -top, drawn.width(), made.height})));
    }
}

TEST_CASE("a font that was drawn on a grid comes out as drawn, at a whole multiple") {
    for (const auto& [em, style] : std::vector<std::pair<int, PixelStyle>>{{1024, {128}},
                                                                           {1000, {1000.0 / 12}},
                                                                           {1400, {75}},
                                                                           {1000, {125, 0, {0, -75}}},
                                                                           {1000, {125, 0, {62, 0}}},
                                                                           {1000, {100, -4}},
                                                                           {1000, {100, 20}}}) {
        const Bytes file = builtin_as_outlines(em, style).file();
        for (const int height : {7, 8, 13, 14, 16, 24}) {
            INFO("pitch ", style.pitch, ", inset ", style.inset, ", height ", height);
            const Converted font = font_in(file, {.height = height});
            CHECK(std::get<Font>(font.asset).height == height);
            check_exact(font, height / 7);
        }
    }
}

TEST_CASE("a pixel font says its em, takes it as --size, and warns of sizes that it cannot have") {
    const Bytes file = builtin_as_outlines(1024, {128}).file();
    CHECK(font_in(file, {.height = 16}).findings.em == 16);
    check_exact(font_in(file, {.size = 24}), 3);
    for (const auto& [options, hint] : {std::pair{FontOptions{.size = 11}, "use --size 8"},
                                        {{.height = 6}, "use --height 7"},
                                        {{.height = 4}, "use --height 7"}}) {
        Warnings warnings;
        font_in(file, options, warnings);
        CHECK(warnings.have(hint));
    }
    CHECK(art(glyph_for(
              font_in(MadeFont{.glyphs = {glyph_from('M', letter_m)}}.file(), {.height = 8, .chars = "M"}),
              "M")) == art(letter_m));
}

TEST_CASE("a mark that is thinner than a pixel has ink, and a colon has both its dots") {
    const Bytes file =
        MadeFont{.glyphs = {{'.', 256, {{70, 0, 60, 45}}}, {':', 256, {{70, 0, 60, 45}, {70, 520, 60, 45}}}}}
            .file();
    for (const Hinting hinting : {Hinting::automatic, Hinting::mono, Hinting::light, Hinting::none}) {
        for (int size = 7; size <= 12; ++size) {
            const Converted font = font_in(file, {.size = size, .chars = ".:", .hinting = hinting});
            CHECK(glyph_for(font, ".").count_ink() == 1);
            CHECK(glyph_for(font, ":").count_ink() >= (hinting == Hinting::automatic ? 2 : 1));
        }
    }
}

TEST_CASE("the lowest cells hold every glyph, and one that the font leaves empty is named") {
    const Bytes file = MadeFont{.glyphs = {{'!', 600},
                                           {'=', 600, {{50, 200, 470, 70}, {50, 410, 470, 70}}},
                                           {'I', 300, {{90, 0, 97, 711}}}}}
                           .file();
    for (int height = 1; height <= 9; ++height) {
        Warnings warnings;
        CHECK_FALSE(glyph_for(font_in(file, {.height = height, .chars = "!=I"}, warnings), "=").blank());
        CHECK(warnings.have("leaves 1 glyph empty: ! (U+0021)"));
    }
}

TEST_CASE("in a font of two widths, each glyph keeps its own") {
    const Bytes file = MadeFont{.glyphs = {glyph_from('M', letter_m), {U'一', 1536, {{0, 384, 1408, 128}}}},
                                .monospaced = true}
                           .file();
    for (const Hinting hinting : {Hinting::automatic, Hinting::none}) {
        const Converted font = font_in(file, {.size = 8, .chars = "M一", .hinting = hinting});
        CHECK(glyph_for(font, "M").width() == 6);
        CHECK(glyph_for(font, "一").width() == 12);
    }
}

TEST_CASE("a monospaced font has the width that it was designed with") {
    // DejaVu Sans Mono advances 1233 units of 2048.
    for (int height = 7; height <= 24; ++height) {
        const Converted font = font_from(sans.parent_path() / "DejaVuSansMono.ttf", {.height = height});
        for (const Bitmap& glyph : std::get<Font>(font.asset).glyphs) {
            CHECK(glyph.width() == ((1233 * present(font.findings.em)) + 1024) / 2048);
        }
    }
}

TEST_CASE("characters that came out the same are named, and are an error when strict") {
    const Bytes file =
        MadeFont{.glyphs = {glyph_from('8', letter_m), glyph_from('B', letter_m),
                            glyph_from('I', from_art("#.\n#.")), glyph_from('l', from_art("#.\n#."))}}
            .file();
    Warnings warnings;
    CHECK(font_in(file, {.height = 8, .chars = "8BIl"}, warnings).findings.alike ==
          std::vector<std::u32string>{U"8B", U"Il"});
    CHECK(warnings.text == "some characters cannot be told apart: '8' = 'B'\n");
    CHECK(says(error_of([&] { font_in(file, {.height = 8, .chars = "8B", .strict = true}); }), "'8' = 'B'"));
    // Latin and Cyrillic share a dozen letters.
    CHECK(std::ranges::count(font_from(sans, {.code_page = "cp1251", .strict = true}).findings.alike,
                             U"AА") == 1);
    const Converted condensed =
        font_from(sans.parent_path() / "DejaVuSansCondensed.ttf", {.height = 10, .strict = true});
    CHECK(ink_of(glyph_for(condensed, "8")) != ink_of(glyph_for(condensed, "B")));
}

TEST_CASE("a code page costs small capitals at most a row, and its accents can be seen") {
    for (const Path& source : {sans, font_folder / "truetype/liberation2/LiberationSans-Regular.ttf"}) {
        for (const int height : {7, 8, 10, 12}) {
            const int rows = glyphs_from(source, {.height = height}).glyph('H').ink_bounds().height;
            for (const auto& [page, plain, accented] :
                 {std::tuple{"cp1252", "E", "É"}, {"cp1251", "И", "Й"}, {"cp1250", "Z", "Ž"}}) {
                INFO(source.string(), " at ", height, " in ", std::string(page));
                const Converted font = font_from(source, {.height = height, .code_page = page});
                CHECK(glyph_for(font, "H").ink_bounds().height >= rows - 1);
                CHECK(glyph_for(font, accented) != glyph_for(font, plain));
                CHECK(glyph_for(font, accented).ink_bounds().bottom() ==
                      glyph_for(font, "H").ink_bounds().bottom());
            }
        }
    }
}

/// A ring at code 207, an arch at 240, and a dot for A.
Bytes bdf_in(std::string_view registry, std::string_view encoding) {
    std::string text = fmt::format(
        "STARTFONT 2.1\nFONT t\nSIZE 2 72 72\nFONTBOUNDINGBOX 3 2 0 0\nSTARTPROPERTIES 5\nPIXEL_SIZE 2\n"
        "FONT_ASCENT 2\nFONT_DESCENT 0\nCHARSET_REGISTRY \"{}\"\nCHARSET_ENCODING "
        "\"{}\"\nENDPROPERTIES\nCHARS 3\n",
        registry, encoding);
    for (const auto& [code, rows] : {std::pair{65, "80\n00"}, {207, "E0\nE0"}, {240, "E0\nA0"}}) {
        text += fmt::format(
            "STARTCHAR c\nENCODING {}\nSWIDTH 1000 0\nDWIDTH 3 0\nBBX 3 2 0 0\nBITMAP\n{}\nENDCHAR\n", code,
            rows);
    }
    return to_bytes(text + "ENDFONT");
}

TEST_CASE("a font is read through the encoding that it declares") {
    // In KOI8-R, П is 240 and о is 207; in cp1251, П is 207.
    for (const std::vector<Path>& fallbacks : {std::vector<Path>{}, {sans}}) {
        const Converted font =
            font_in(bdf_in("KOI8", "R"), {.chars = "П", .code_page = "cp1251", .fallbacks = fallbacks});
        CHECK(art(std::get<Font>(font.asset).glyph(207)) == "###\n#.#\n");
    }
    CHECK(codes_in(font_in(bdf_in("KOI8", "R")).map, "По") == Bytes{240, 207});
    CHECK(codes_in(font_in(bdf_in("microsoft", "cp1251")).map, "П") == Bytes{207});
    CHECK(codes_in(font_in(bdf_in("ISO8859", "7")).map, "π") == Bytes{240});
    // In Mac Roman, é is 142, and 233 is È.
    const Bytes mac =
        MadeFont{.glyphs = {glyph_from(142, letter_m), glyph_from(233, from_art("#."))}, .mac_roman = true}
            .file();
    CHECK(glyph_for(font_in(mac, {.height = 8, .code_page = "cp1252"}), "é") == letter_m);
}

TEST_CASE("of a font that declares no encoding, only ASCII is known") {
    const Bytes file = bdf_in("misc", "fontspecific");
    Warnings warnings;
    CHECK(font_in(file, {.chars = "AП", .code_page = "cp1251"}, warnings).findings.missing == U"П");
    CHECK(warnings.have("declares no encoding"));
    CHECK(art(glyph_for(font_in(file, {.chars = "Að", .fallbacks = {sans}}), "ð")) != "###\n#.#\n");
    CHECK(std::get<Font>(font_in(file).asset).glyph_count() == 3);
}

TEST_CASE("a font whose hinting program fails converts, with a warning") {
    // The instruction 2D ends a function, and none was begun.
    const Bytes file = MadeFont{.glyphs = {{'I', 400, {{100, 0, 133, 711}}}},
                                .more_tables = {{"fpgm", {0x2D}}, {"prep", {0x2D}}}}
                           .file();
    Warnings warnings;
    CHECK(glyph_for(font_in(file, {.size = 16, .chars = "I"}, warnings), "I").ink_bounds().height == 11);
    CHECK(warnings.have("hinting program fails"));
}

TEST_CASE("a colour glyph is made of its layers, and white ones are cut out") {
    const Bytes colr = hex("0000 0001 0000000E 00000014 0002  0001 0000 0002  0002 0000 0003 0001");
    const Bytes cpal = hex("0000 0002 0001 0002 0000000E 0000  00A0FFFF FFFFFFFF");
    const MadeFont font{
        .glyphs = {{'A', 512}, {0xE000, 512, {{0, 0, 384, 384}}}, {0xE001, 512, {{128, 128, 128, 128}}}},
        .more_tables = {{"COLR", colr}, {"CPAL", cpal}}};
    CHECK(art(ink_of(glyph_for(font_in(font.file(), {.size = 8, .chars = "A"}), "A"))) == "###\n#.#\n###\n");
}

TEST_CASE("console fonts and .hex fonts") {
    // Version 1 with no table, 2 rows; and version 2 of 9x2, whose second glyph is both é and A.
    Bytes first = hex("3604 00 02");
    first.resize(4 + (2 * 256));
    first[4 + (2 * 'A')] = 0xC1;
    CHECK(art(glyph_for(font_in(first), "A")) == "##.....#\n........\n");
    const Bytes second = hex("72B54A86 00000000 20000000 01000000 02000000 04000000 02000000 09000000"
                             "00000000 8080 4000  20 FF  C3A9 41 FE 65CC81 FF");
    CHECK(art(glyph_for(font_in(second, {.chars = "é"}), "é")) == "#.......#\n.#.......\n");
    CHECK(font_in(second, {.chars = "Ae"}).findings.missing == U"e");
    CHECK(says(error_of([&] { font_in(to_bytes(ByteView(second).first(38))); }), "offset"));

    const std::string unifont =
        "# a comment\r\n0041:81" + std::string(30, '0') + "\r\n4E00:" + std::string(60, '0') + "8001\r\n";
    const Converted font = font_in(to_bytes(unifont), {.chars = "A一"});
    CHECK(art(glyph_for(font, "A").cropped({0, 0, 8, 1})) == "#......#\n");
    CHECK(glyph_for(font, "A").size() == Size{8, 16});
    CHECK(glyph_for(font, "一").ink_bounds() == Rect{0, 15, 16, 1});
    CHECK(says(error_of([&] { font_in(to_bytes(unifont + "0042:123")); }), "line 4"));
}

TEST_CASE("a fallback with pixels for the height keeps them, and does not shrink the main font") {
    const TempFolder folder;
    const Path fallback = folder.with("square.hex", "4E00:" + std::string(64, 'F'));
    const Converted font = font_from(sans, {.height = 16, .chars = "Hg一", .fallbacks = {fallback}});
    CHECK(glyph_for(font, "一") == Bitmap({16, 16}, true));
    CHECK(glyph_for(font, "H") == glyphs_from(sans, {.height = 16, .chars = "Hg"}).glyph('H'));
}

TEST_CASE("a refusal gives its true cause") {
    CHECK(says(error_of([] { font_in(hex("504B0304 14000000")); }), "unpack it"));
    for (const char* page : {"gbk", "shift_jis", "big5", "euc-kr"}) {
        CHECK(says(error_of([&] { font_from(sans, {.code_page = page}); }), "not an 8-bit code page"));
    }
    CHECK(says(error_of([] { font_from(font_folder / "opentype/font-awesome/FontAwesome.otf"); }),
               "--range U+F000-"));
    const Bytes ligatures = MadeFont{.glyphs = {{'a', 0}, glyph_from(0xE900, letter_m)}}.file();
    CHECK(says(error_of([&] { font_in(ligatures); }), "--range U+E900-"));
}

TEST_CASE("--invert swaps ink and paper in every cell") {
    for (const Path& source : {sans, Path(builtin_source)}) {
        const Font usual = glyphs_from(source, {.spacing = 1});
        const Font inverted = glyphs_from(source, {.spacing = 1, .invert = true});
        for (int code = ' '; code <= '~'; ++code) {
            CHECK(inverted.glyph(code) == usual.glyph(code).inverted());
        }
    }
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
