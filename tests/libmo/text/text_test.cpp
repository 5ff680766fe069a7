// From UTF-8 to a unit's codes or pixels.
#include "converters/font/typeface.hpp"
#include "converters/picture/picture_stream.hpp"
#include "libmo/formats/builtin_font.hpp"
#include "libmo/text/cell_lettering.hpp"
#include "libmo/text/characters.hpp"
#include "libmo/text/coding.hpp"
#include "libmo/text/rows.hpp"
#include "libmo/text/typing.hpp"
#include "tests/support/converting.hpp"

namespace mo::test {
namespace {

TEST_SUITE_BEGIN("text");

std::string in_ascii(TextView text) {
    FontLettering ascii({});
    return std::string(as_text(coded(text, ascii, no_observer()).codes));
}

Names rows_in_builtin(TextView line, Overflow overflow, int columns) {
    const auto builtin = open_typeface("builtin", {}, no_observer());
    Remarks remarks;
    Names rows;
    for (const TextRow& row :
         rows_of(spelled(line, *builtin, remarks), *builtin, overflow, {6 * columns, 6 * columns})) {
        rows.push_back(to_utf8(row.text));
    }
    return rows;
}

TEST_CASE("the ROMs have the codes of the data sheet") {
    for (const auto& [character, japanese, european] : std::vector<std::tuple<char32_t, int, int>>{
             {U'A', 0x41, 0x41}, {U'\\', -1, 0x5C},  {U'~', -1, 0x7E},   {U'¥', 0x5C, 0xA5},
             {U'→', 0x7E, 0x1A}, {U'°', 0xDF, 0xB0}, {U'ä', 0xE1, 0xE4}, {U'ö', 0xEF, 0xF6},
             {U'ü', 0xF5, 0xFC}, {U'ß', -1, 0xDF},   {U'µ', 0xE4, 0xB5}, {U'Ω', 0xF4, 0x9A},
             {U'ｱ', 0xB1, -1},   {U'ﾝ', 0xDD, -1},   {U'円', 0xFC, -1},  {U'█', 0xFF, -1},
             {U'Б', -1, 0x80},   {U'Я', -1, 0xAD},   {U'ÿ', -1, 0xFF},   {U'þ', -1, -1},
             {U'Р', 'P', 'P'}}) {
        INFO(describe(character));
        const auto number = [](std::optional<Byte> code) { return code ? *code : -1; };
        CHECK(number(rom_code(Rom::a00, character)) == japanese);
        CHECK(number(rom_code(Rom::a02, character)) == european);
        CHECK(number(rom_code(std::nullopt, character)) == (japanese == european ? japanese : -1));
    }
}

TEST_CASE("our drawing has every sign of both ROMs and of its alphabets, and no two letters of one alphabet "
          "are alike") {
    for (const Rom rom : {Rom::a00, Rom::a02}) {
        for (int code = 16; code <= 0xFF; ++code) {
            CHECK(builtin_cell(rom_character(rom, low_byte(code)).value_or(0)));
        }
    }
    for (const auto& [first, last] : {std::pair{0x21, 0x7E},
                                      {0xA1, 0xAC},
                                      {0xAE, 0x17F},
                                      {0x391, 0x3A1},
                                      {0x3A3, 0x3CE},
                                      {0x400, 0x45F}}) {
        std::map<std::string, char32_t> seen;
        for (auto character = static_cast<char32_t>(first); std::cmp_less_equal(+character, last);
             ++character) {
            INFO(describe(character));
            const Bitmap cell = builtin_cell(character).value_or(Bitmap{});
            CHECK(!cell.blank());
            CHECK((seen.emplace(art(cell), character).second || character == U'Đ')); // which is Ð
        }
    }
}

TEST_CASE("builtin has more than ASCII only when that is asked for") {
    CHECK(font_from("builtin", {}).findings.missing.empty());
    CHECK(glyphs_from("builtin") == builtin_font());
    const Converted russian = font_from("builtin", {.code_page = "cp1251"});
    const Font& font = std::get<Font>(russian.asset);
    CHECK(font.glyph('g') == builtin_font().glyph('g'));
    CHECK(art(font.glyph(0xCF)) == "#####.\n#...#.\n#...#.\n#...#.\n#...#.\n#...#.\n......\n");
    CHECK(codes_in(russian.map, "ю") == hex("7F"));
}

TEST_CASE("a stand-in is one that cannot mislead") {
    CHECK(in_ascii(U"Don’t – İyi “so” 5\u202Fkm… Grüße Łódź ﬁn") ==
          "Don't - Iyi \"so\" 5 km... Grusse Lodz fin");
    CHECK(in_ascii(U"a\tb\x1B[1;31mc\x1B(B\x1B[m\x1B]0;title\ad e\u0301\u200B\u00AD") == "a       bcd e");
    CHECK(in_ascii(U"1½ m² 3≠4 5µs") == "1 1/2 m^2 3!=4 5us");
    for (const TextView text : {U"10⁶", U"21°", U"a∉b", U"юг", U"温", U"😀", U"a\x01"}) {
        CHECK(says(error_of([&] { in_ascii(text); }), "no code for"));
    }
}

TEST_CASE("accents are composed, and what is the same sign needs no warning") {
    FontLettering latin(CodeMap::of_code_page("cp1252"));
    Warnings warnings;
    CHECK(coded(U"e\u0301 A\u030A \u212B \u03BC", latin, warnings).codes == hex("E9 20 C5 20 C5 20 B5"));
    CHECK(warnings.text == "");
    CHECK(codes_in(font_from(sans, {.chars = "e\u0301"}).map, "é") == hex("80"));
}

TEST_CASE("Hebrew and Arabic are in visual order, and joined") {
    const auto shown = [](TextView text) { return in_visual_order(joined(text), direction_of(text)); };
    CHECK(shown(U"\u05E9\u05DC\u05D5\u05DD") == U"\u05DD\u05D5\u05DC\u05E9");
    CHECK(shown(U"\u05D0\u05D1 (12)") == U"(12) \u05D1\u05D0");
    CHECK(shown(U"CPU \u05D0\u05D1 ok") == U"CPU \u05D1\u05D0 ok");
    // Meem initial, reh final, hah initial, beh medial, alef final; then the ligature of lam and alef.
    CHECK(shown(U"\u0645\u0631\u062D\u0628\u0627") == U"\uFE8E\uFE92\uFEA3\uFEAE\uFEE3");
    CHECK(shown(U"\u0644\u0627") == U"\uFEFB");
    // The words that are read first are in the first row.
    CHECK(rows_in_builtin(U"\u05D0\u05D1 \u05D2\u05D3", Overflow::wrapped, 3) ==
          Names{"\u05D1\u05D0", "\u05D3\u05D2"});
}

TEST_CASE("a font made with --chars has the forms of its Arabic, and they touch") {
    const std::u32string word = U"\u0628\u0628\u0628";
    const Converted made = font_from(sans, {.height = 16, .chars = to_utf8(word)});
    const Font& font = std::get<Font>(made.asset);
    FontLettering lettering(made.map, font);
    Warnings warnings;
    const Bitmap line = render_line(font, coded(word, lettering, warnings).codes);
    CHECK(warnings.text == "");
    for (int x = line.ink_bounds().x; x < line.ink_bounds().right(); ++x) {
        CHECK(!line.cropped({x, 0, 1, line.height()}).blank());
    }
    FontLettering letters_alone(CodeMap::of_code_page("cp1256"));
    CHECK(coded(word, letters_alone, warnings).codes == hex("C8 C8 C8"));
    CHECK(warnings.have("not joined"));
}

TEST_CASE("lines are cut, folded or wrapped") {
    CHECK(rows_in_builtin(U"jumps over it", Overflow::cut, 8) == Names{"jumps ov"});
    CHECK(rows_in_builtin(U"jumps over it", Overflow::folded, 8) == Names{"jumps ov", "er it"});
    CHECK(rows_in_builtin(U"jumps over it", Overflow::wrapped, 8) == Names{"jumps", "over it"});
    CHECK(rows_in_builtin(U"12345678   next", Overflow::wrapped, 8) == Names{"12345678", "next"});
    CHECK(rows_in_builtin(U"  unbreakable", Overflow::wrapped, 8) == Names{"  unbrea", "kable"});
    CHECK(rows_in_builtin(U"", Overflow::wrapped, 8) == Names{""});
}

TEST_CASE("a font file is drawn as its converted ASCII, and other letters fit beside that") {
    const auto typeface = open_typeface(sans, 22, no_observer());
    const Font converted = glyphs_from(sans, {.height = 22});
    for (const char32_t character : TextView(U"ÅЖλ€")) {
        CHECK(typeface->glyph(character).height() == 22);
        CHECK(!typeface->glyph(character).blank());
    }
    for (int code = ' '; code <= '~'; ++code) {
        CHECK(typeface->glyph(code) == converted.glyph(code));
    }
    CHECK(typeface->glyph(U'Ж').ink_bounds().bottom() == converted.glyph('H').ink_bounds().bottom());
    // An accent has rows enough to tell which it is.
    for (const char32_t capital : TextView(U"ÉÈÊÑŠ")) {
        const Bitmap glyph = typeface->glyph(capital);
        CHECK(glyph.cropped({0, 0, glyph.width(), 3}).ink_bounds().height >= 2);
        CHECK(glyph.ink_bounds().bottom() == converted.glyph('H').ink_bounds().bottom());
    }
    CHECK(!typeface->has(U'温'));
    // Larger than a display's font can be.
    CHECK(open_typeface(sans, 128, no_observer())->glyph('8').ink_bounds().height > 80);
}

TEST_CASE("a custom character is not taken while it shows, or is the user's") {
    const CommandSet& commands = commands_of("LCD2041");
    CharacterSlots slots({20, 4});
    const auto write = [&](TextView text, std::optional<int> row) {
        CellLettering lettering(commands, std::nullopt, slots);
        const CodedText result = coded(text, lettering, no_observer());
        slots.follow(result.preparations);
        slots.follow(row ? commands.call(Op::cursor, {1, *row + 1}) : commands.call(Op::cursor_right));
        slots.follow_text(result.codes);
        return result.codes;
    };
    slots.follow(commands.call(Op::define_char, {6}, Bytes(8, 1)));
    CHECK(write(U"äö", 0) == hex("07 05"));
    CHECK(write(U"öü", 1) == hex("05 04"));
    CHECK(write(U"ab", 0) == hex("61 62"));
    CHECK(write(U"ß", 2) == hex("07"));
    // At an unknown cursor it may be anywhere, and may have pushed the others up.
    CHECK(write(U"é", std::nullopt) == hex("03"));
    CHECK(write(U"ab", 1) == hex("61 62"));
    CHECK(write(U"ñçøåè", 3) == hex("02 01 00 61 65"));
    slots.follow(commands.call(Op::clear));
    CHECK(write(U"àáâã", 0) == hex("07 05 04 03"));
}

TEST_CASE("a stream is decoded alike in pieces of any size") {
    using namespace std::string_view_literals;
    for (const auto& [bytes, text] : {std::pair{"\xEF\xBB\xBF"
                                                "a\xC3\xBC\xF0\x9F\x98\x80\xFF\xC3z\xE2\x82"sv,
                                                U"aü😀\uFFFD\uFFFDz\uFFFD"sv},
                                      {"\xFF\xFE"
                                       "a\0\xFC\0\x3D\xD8\0\xDE"sv,
                                       U"aü😀"sv},
                                      {"\xFE\xFF\0a\xDC\x01"sv, U"a\uFFFD"sv}}) {
        for (std::size_t size = 1; size <= bytes.size(); ++size) {
            StreamDecoder decoder;
            Text decoded;
            for (std::size_t at = 0; at < bytes.size(); at += size) {
                decoded += decoder.take(bytes.substr(at, size));
            }
            CHECK(to_utf8(decoded + decoder.finish()) == to_utf8(text));
        }
    }
}

TEST_CASE("pictures are found in a stream, in pieces of any size") {
    using namespace std::string_literals;
    const Names files{"P4\n9 2\nP4\n\n"s,
                      "P5 # two\n2 1 255\n \n"s,
                      "P6 1 1 65535\nP6 P6 "s,
                      "P1 3 1\n1#c\n01"s,
                      "P2 2 1 9 0 9"s,
                      "P7\nWIDTH 1\nHEIGHT 2\nDEPTH 2\nMAXVAL 9\nTUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n\1\2\3\4"s,
                      std::string(as_text(encode_png(Dice(3).bitmap({9, 9}))))};
    const std::string stream = join(files, "\n") + "Press any key" + files[0] + files[4];
    Warnings warnings;
    PictureStream by_bytes(warnings);
    Names found;
    for (const char byte : stream) {
        if (const auto file = by_bytes.take({&byte, 1})) {
            found.emplace_back(as_text(*file));
        }
    }
    found.emplace_back(as_text(by_bytes.finish().value_or(Bytes{})));
    CHECK(join(found, "|") == join(files, "|") + "|" + files[0] + "|" + files[4]);
    CHECK(warnings.have("no PNM or PNG"));
    CHECK(PictureStream(warnings).take(stream) == to_bytes(files[0]));
}

TEST_SUITE_END();

} // namespace
} // namespace mo::test
